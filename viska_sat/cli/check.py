"""`viska-sat check`: mark runs and models that were worked by hand."""

import argparse
import os
import sys
from functools import cache

from viska_sat.cli.formula_options import add_formula_arguments, load_problem
from viska_sat.cli.solver_options import add_solver_arguments, spec_for, spec_from
from viska_sat.errors import ViskaError
from viska_sat.files import whole_file
from viska_sat.formula.comments import printable
from viska_sat.marking import reports
from viska_sat.marking.marker import Mark, Marker


def configure(parser: argparse.ArgumentParser) -> None:
    add_formula_arguments(parser)
    add = parser.add_argument
    add(
        "answers",
        metavar="ANSWER",
        nargs="+",
        help="a run in the lines of `trace`, or a model; a folder stands for its files",
    )
    add("--exact", action="store_true", help="ask for the very run that the conventions give")
    add("--json", action="store_true", help="print the marks as JSON")
    add(
        "--csv",
        nargs="?",
        const="-",
        metavar="TABLE.csv",
        help="write the marks as a table, to that file or else to standard output",
    )
    add_solver_arguments(parser, default="simple-cdcl")
    parser.epilog = (
        "Any run by the solver's rules is right; cdcl is always marked as with --exact.\n"
        "If FILE is a folder, the answer NAME.txt is marked against NAME.cnf in it.\n"
        "Exit code: 0 if every answer is right, 1 if one cannot be read, and otherwise 2."
    )


def run(args: argparse.Namespace) -> int:
    paths = [path for given in args.answers for path in _files(given, args)]
    _check_outputs(args, paths)
    marks = _marks(args, paths)
    if args.csv not in (None, "-"):
        with whole_file(args.csv) as stream:
            # Excel reads UTF-8 only after a byte order mark.
            table = reports.as_csv(marks)
            stream.write(table.encode("utf-8" if table.isascii() else "utf-8-sig", "replace"))
    if args.json:
        print(reports.as_json(spec_from(args), args.exact, marks))
    elif args.csv == "-":
        sys.stdout.write(reports.as_csv(marks).replace("\r\n", "\n"))
    elif len(marks) > 1 or paths != args.answers:
        for path, _, mark in marks:
            print(f"{printable(path)}: {reports.in_words(mark)}")
        print(reports.summary(marks))
    elif marks[0].mark.outcome == "unreadable":
        mark = marks[0].mark
        raise ViskaError(f"{printable(paths[0])}, " * bool(mark.line) + mark.explanation)
    else:
        print(reports.in_words(marks[0].mark))
    outcomes = {each.mark.outcome for each in marks}
    return 1 if "unreadable" in outcomes else 0 if outcomes == {"right"} else 2


def _marks(args: argparse.Namespace, paths: list[str]) -> list[reports.Entry]:
    @cache
    def marker_for(formula: str) -> Marker:
        problem = load_problem(argparse.Namespace(**{**vars(args), "file": formula}))
        return Marker(problem, spec_for(args, problem), args.exact)

    def entry(path: str) -> reports.Entry:
        formula = args.file
        if os.path.isdir(formula):
            formula = os.path.join(formula, f"{os.path.splitext(os.path.basename(path))[0]}.cnf")
            if not os.path.exists(formula):
                reason = f"its formula would be {printable(formula)}, and there is none"
                return reports.Entry(path, "", Mark("unreadable", reason=reason))
        marker = marker_for(formula)
        return reports.Entry(path, marker.problem.title, marker.mark_file(path)._replace(events=()))

    return [entry(path) for path in paths]


def _files(path: str, args: argparse.Namespace) -> list[str]:
    """A folder's files, with those of its folders, but for formulas and the table."""
    if not os.path.isdir(path):
        return [path]
    ours = {os.path.realpath(other) for other in (args.file, args.csv) if other}
    found = []
    for folder, folders, names in os.walk(path):
        folders[:] = [name for name in folders if not name.startswith((".", "__MACOSX"))]
        found += [os.path.join(folder, name) for name in names if not name.startswith(".")]
    found = [each for each in found if os.path.isfile(each) and os.path.realpath(each) not in ours]
    found = [each for each in found if not each.lower().endswith(".cnf")]
    if not found:
        raise ViskaError(f"the folder {printable(path)} holds no answers")
    return sorted(found)


def _check_outputs(args: argparse.Namespace, paths: list[str]) -> None:
    if [args.file, *paths].count("-") > 1:
        raise ViskaError("standard input can be read only once")
    if args.json and args.csv == "-":
        raise ViskaError("--json and --csv cannot share standard output; give --csv a file")
    if args.csv in (None, "-") or not os.path.isfile(args.csv):
        return
    # `--csv answers/*` would take the first answer for the table.
    is_input = os.path.realpath(args.csv) in map(os.path.realpath, [args.file, *paths])
    if is_input or not args.csv.lower().endswith(".csv"):
        raise ViskaError(
            f"--csv would overwrite {printable(args.csv)}; name a file that ends in .csv"
        )
