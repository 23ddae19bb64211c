"""Telling by its content what a text with no DIMACS header is, and handing it to its reader."""

import re
from collections.abc import Iterator
from enum import Enum
from itertools import chain

from viska_sat.formula.cnf import FormulaError
from viska_sat.formula.diagnosis import GRAPH_ADVICE, other_format
from viska_sat.formula.dimacs import read_dimacs
from viska_sat.formula.logic.detection import looks_like_logic
from viska_sat.formula.problem import Problem
from viska_sat.formula.reading import Reading
from viska_sat.formula.source import decoded, joined


class Notation(Enum):
    DIMACS = "DIMACS"
    LOGIC = "typed logic"
    SUDOKU = "a Sudoku"
    GRAPH = "a graph"
    #: Pairs of numbers from 1, which are also clauses without their zeros.
    GRAPH_OR_CLAUSES = "a list of numbers"


_SUDOKU_SUFFIX = re.compile(r"\.(sdk|ss|sdm)(\.(gz|xz|bz2))?$", re.IGNORECASE)
_HEADER = re.compile(r"^[ \t]*p[ \t]+(cnf|edges?|col|band|tw|sp)[ \t]+\d", re.I | re.M)
_EDGE = re.compile(r"(e\s+)?\d+([\s,;]+\d+)([\s,;]+[\d.]+)?")


def notation_of(head: str, title: str, reading: Reading) -> Notation:
    """What a text that begins so is meant as."""
    if header := _HEADER.search(head):
        return Notation.DIMACS if header[1].lower() == "cnf" else Notation.GRAPH
    if reading.number is not None or _SUDOKU_SUFFIX.search(title):
        return Notation.SUDOKU
    if reading.colours is not None:
        return Notation.GRAPH
    if re.search(r"[0-9._]", head):
        from viska_sat.formula.puzzles.grids import looks_like_sudoku

        # No formula has empty fields, so a damaged table gets a grid's error.
        if looks_like_sudoku(head) or len(re.findall(r"(?m)^[\d,]*?,,[\d,]*+$", head[:2000])) > 2:
            return Notation.SUDOKU
    return Notation.LOGIC if looks_like_logic(head) else _numbers_notation(head)


def _numbers_notation(head: str) -> Notation:
    lines = [line for line in map(str.strip, head.split("\n")) if line and line[0] not in "cC#%"]
    edges = lines[next((at for at, line in enumerate(lines[:3]) if _EDGE.fullmatch(line)), 0) :]
    if len(edges) < 2 or not all(map(_EDGE.fullmatch, edges)):
        return Notation.DIMACS
    if all(re.search(r"\s0$", edge) for edge in edges[:-1]):
        return Notation.DIMACS
    if any(edge[0] in "e0" or "," in edge for edge in edges):
        return Notation.GRAPH
    has_zeros = any(re.search(r"\s0\b", edge) for edge in edges)
    return Notation.DIMACS if has_zeros else Notation.GRAPH_OR_CLAUSES


def read_any(
    head: bytes, rest: Iterator[bytes], title: str, reading: Reading, most_names: int
) -> Problem:
    notation, pieces = notation_of(decoded(head), title, reading), chain([head], rest)
    for option, is_given, wanted in (
        ("--number", reading.number is not None, Notation.SUDOKU),
        ("--colours", reading.colours is not None, Notation.GRAPH),
    ):
        if is_given and notation is not wanted:
            raise FormulaError(f"{option} is for {wanted.value}, but {title} is {notation.value}")
    if notation is Notation.LOGIC:
        problem = _logic(pieces, title, reading)
    elif notation is Notation.GRAPH and reading.colours is None:
        raise FormulaError(f"{title}: {GRAPH_ADVICE}", 1, 1)
    elif notation in (Notation.SUDOKU, Notation.GRAPH):
        problem = _puzzle(pieces, title, reading, notation)
    else:
        problem = read_dimacs(pieces, title, strict=reading.strict, most_names=most_names)
    if notation is Notation.GRAPH_OR_CLAUSES:
        advice = f"{title}: this is read as clauses; if it is a graph, give --colours N"
        problem = problem._replace(warnings=(advice, *problem.warnings))
    if reading.prove and not problem.asks_validity:
        raise FormulaError(f"--prove is for typed logic, but {title} is {notation.value}")
    return problem


def _logic(pieces: Iterator[bytes], title: str, reading: Reading) -> Problem:
    from viska_sat.formula.logic.parsing import MAX_CHARACTERS, parse_logic

    text = decoded(joined(pieces, 4 * MAX_CHARACTERS))
    # A solver prints its answer after comments.
    start = re.sub(r"\A(?:c\b.*\n\s*)++(?=s )", "", text.lstrip())
    other = other_format(start[:2000])
    try:
        problem = parse_logic(text, title, reading)
    except FormulaError:
        if not other:
            raise
    else:
        # Much passes for clauses of words, with a warning, and a lone verdict for a name.
        if not other or not (problem.warnings or len(start.split()) == 1):
            return problem
    raise FormulaError(f"{title}: {other}", 1, 1)


def _puzzle(pieces: Iterator[bytes], title: str, reading: Reading, notation: Notation) -> Problem:
    from viska_sat.formula.puzzles.catalogue import generate
    from viska_sat.formula.puzzles.files import graph_file, sudoku_file

    try:
        if notation is Notation.SUDOKU:
            found = sudoku_file(pieces, reading.number)
            problem = generate(found.kind, found.values)
        else:
            found = graph_file(pieces)
            problem = generate(found.kind, {**found.values, "colours": str(reading.colours)})
    except FormulaError as error:
        raise FormulaError(f"{title}: {error}", error.line, error.column) from None
    warnings = tuple(f"{title}: {warning}" for warning in found.warnings)
    if warnings and reading.strict:
        raise FormulaError(warnings[0])
    return problem._replace(warnings=warnings)
