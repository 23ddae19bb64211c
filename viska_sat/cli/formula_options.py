"""The options that name a formula and say how to read it."""

import argparse
import sys

from viska_sat.formula.problem import Problem
from viska_sat.formula.reading import CARDINALITIES, ENCODINGS, Reading


def add_formula_arguments(parser: argparse.ArgumentParser, *, optional: bool = False) -> None:
    parser.add_argument(
        "file",
        metavar="FILE",
        nargs="?" if optional else None,
        help="DIMACS, logic, a Sudoku or a graph, plain or packed; - is standard input",
    )
    parser.add_argument("--strict", action="store_true", help="treat warnings as errors")
    add = parser.add_argument_group("typed logic and puzzles").add_argument
    add(
        "--prove",
        action="store_true",
        help="ask whether the last formula, or what follows |- or |=, follows from the others",
    )
    add("--encoding", choices=ENCODINGS, default=ENCODINGS[0], help="how logic becomes clauses")
    add(
        "--cardinality",
        choices=CARDINALITIES,
        help="how exactly, at_most and at_least do (default: pairwise if small, else sequential)",
    )
    add("--number", type=int, metavar="N", help="which Sudoku of a collection")
    add("--colours", type=int, metavar="N", help="colour the graph in FILE with this many")


def reading_from(args: argparse.Namespace) -> Reading:
    return Reading(*(getattr(args, field) for field in Reading._fields))


def load_problem(args: argparse.Namespace, *, most_names: int = sys.maxsize) -> Problem:
    from viska_sat.formula.loading import read_file

    problem = read_file(args.file, reading_from(args), most_names)
    for warning in problem.warnings:
        print(f"warning: {warning}", file=sys.stderr)
    return problem
