"""What `solve` prints: verdicts and `v` lines for programs, and comment lines for people."""

import argparse
import sys
from collections.abc import Sequence

from viska_sat.formula.problem import Problem
from viska_sat.formula.verdict import model_lines, validity_verdict

#: More names than this would slow the loading of a large file, so they wait for --all-names.
MOST_NAMES = 20_000
VERDICTS = {None: "UNKNOWN", True: "SATISFIABLE", False: "UNSATISFIABLE"}
_VALUES_PER_LINE = 10


def print_model(
    problem: Problem, model: Sequence[int], args: argparse.Namespace, heading: str = ""
) -> None:
    """In one write, so that a limit or Ctrl-C leaves no half of it."""
    comments = ["not valid"] * problem.asks_validity
    values = []
    if not args.no_model:
        words = [*map(str, model), "0"]
        starts = range(0, len(words), _VALUES_PER_LINE)
        values = [f"v {' '.join(words[at : at + _VALUES_PER_LINE])}\n" for at in starts]
        if len(problem.names) - len(problem.helpers) >= MOST_NAMES and not args.all_names:
            comments.append(f"there are {MOST_NAMES:,} names or more; --all-names prints them")
        else:
            comments = model_lines(problem, lambda variable: model[variable - 1] > 0)
    sys.stdout.write("".join([heading, *values, *(f"c {line}\n" for line in comments)]))


def print_refutation(problem: Problem, blamed: Sequence[int] | None) -> None:
    """`blamed` is None if nothing was assumed."""
    if problem.asks_validity:
        print(f"c {validity_verdict(problem, None)}{' under the assumptions' * bool(blamed)}")
    if blamed:
        print("c assumptions to blame:", *blamed)
        if any(abs(literal) in problem.names for literal in blamed):
            print("c by name:", ", ".join(map(problem.literal_name, blamed)))
    elif blamed is not None:
        print("c no assumption is to blame: the formula is unsatisfiable by itself")


def print_count(found: int, is_complete: bool) -> None:
    rest = "there are no more" if is_complete else "there may be more"
    print(f"c {found:,} model{'s' * (found != 1)}; {rest}")
