"""The options that name a formula and say how to read it."""

import argparse
import sys

from viska_sat.formula.problem import Problem


def add_formula_arguments(parser: argparse.ArgumentParser, *, optional: bool = False) -> None:
    parser.add_argument(
        "file",
        metavar="FILE",
        nargs="?" if optional else None,
        help="DIMACS or typed logic, plain or packed with gzip, xz or bzip2; - is standard input",
    )
    parser.add_argument("--strict", action="store_true", help="treat warnings as errors")


def load_problem(args: argparse.Namespace) -> Problem:
    from viska_sat.formula.loading import load

    problem = load(args.file, strict=args.strict, names=getattr(args, "command", "") != "solve")
    for warning in problem.warnings:
        print(f"warning: {warning}", file=sys.stderr)
    return problem
