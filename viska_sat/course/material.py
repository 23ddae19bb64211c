"""The course's TOML files, whose entries each name a formula and a solver."""

import os
import re
from importlib import resources

from viska_sat.course.entries import Entry, LessonError, advice, parse_entries
from viska_sat.errors import ViskaError
from viska_sat.formula.cnf import Cnf, FormulaError
from viska_sat.formula.comments import printable
from viska_sat.formula.loading import parse
from viska_sat.formula.problem import Problem
from viska_sat.formula.puzzles.catalogue import generate
from viska_sat.formula.source import Source, decoded
from viska_sat.solvers.catalogue import SOLVERS, is_own_solver
from viska_sat.solvers.naming import resolve_names
from viska_sat.solvers.spec import SolverSpec
from viska_sat.solvers.switches import PRESETS, spelt

VERSION = 1
MAX_BYTES = 2**20
MAX_VARIABLES, MAX_CLAUSES = 5_000, 200_000

FORMULA_KEYS = ("clauses", "logic", "puzzle")
#: All that `problem_of` and `spec_of` read.
RUN_KEYS = (*FORMULA_KEYS, "prove", "solver", "preset", "switches", "conventions", "decide")


def read(name: str) -> Entry:
    """One of the files beside this one."""
    return _document(resources.files("viska_sat.course").joinpath(name).read_text("utf-8"), name)


def read_file(path: str | os.PathLike[str]) -> Entry:
    name, data = printable(os.path.basename(path)), b""
    try:
        with open(path, "rb") as stream:
            for piece in Source(stream, name, 0, None).pieces():
                data += piece
                if len(data) > MAX_BYTES:
                    raise ViskaError(f"{name} is past the limit of 1 MiB for a file of lessons")
    except OSError as error:
        raise ViskaError(f"cannot read {printable(os.fspath(path))}: {error.strerror}") from None
    return _document(decoded(data), name)


def _document(text: str, name: str) -> Entry:
    document = parse_entries(text, name)
    if "version" not in document:
        raise document.error("version", f"a file of lessons begins with: version = {VERSION}")
    if (version := document.value("version", int, 0)) != VERSION:
        cause = f"the file has version {version}, and this ViskaSAT reads version {VERSION}"
        raise document.error("version", cause)
    return document


def spec_of(entry: Entry, default: str = "simple-cdcl") -> SolverSpec:
    """The solver and its switches. `fitted` adds what needs the formula."""
    solver = entry.value("solver", str, "cdcl" if "preset" in entry else default)
    if is_own_solver(solver) or solver.endswith(".py"):
        raise entry.error("solver", f"a lesson runs no code; choose from {', '.join(SOLVERS)}")
    if solver not in SOLVERS:
        raise entry.error("solver", f"there is no solver {solver!r:.60}; {advice(solver, SOLVERS)}")
    switches: dict[str, str] = {}
    if preset := entry.value("preset", str, ""):
        if solver != "cdcl":
            raise entry.error("preset", f"a preset is for cdcl, not {solver}")
        if preset not in PRESETS:
            cause = f"there is no preset {preset!r:.60}; {advice(preset, PRESETS)}"
            raise entry.error("preset", cause)
        switches |= PRESETS[preset].switches
    for table in (entry.table("switches"), entry.table("conventions")):
        for name, choice in table.items():
            with table.blaming(name):
                switches |= spelt(solver, {name: choice})
    return SolverSpec(solver, switches)


def fitted(spec: SolverSpec, entry: Entry, problem: Problem) -> SolverSpec:
    """With the entry's fixed decisions, and its order in numbers."""
    with entry.table("switches" if "switches" in entry else "conventions").blaming("order"):
        ordered = _unambiguous(spec, problem, "")
    with entry.blaming("decide"):
        listed = entry.get("decide", "")
        decide = ",".join(entry.texts("decide", 200)) if isinstance(listed, list) else str(listed)
        choices = _unambiguous(SolverSpec(), problem, decide).choices
    return ordered._replace(choices=choices)


def _unambiguous(spec: SolverSpec, problem: Problem, decide: str) -> SolverSpec:
    """A warning would be shown to the students, not to the author, so it is a mistake here."""
    spec, warnings = resolve_names(spec, problem, decide)
    if warnings:
        raise ViskaError(warnings[0])
    return spec


def problem_of(entry: Entry, title: str) -> Problem:
    """The formula that an entry gives as `clauses`, as `logic` or as a `puzzle`."""
    given = [key for key in entry if key in FORMULA_KEYS]
    if len(given) != 1:
        place = given[1] if given else ""
        raise entry.error(place, "give one formula: as clauses, as logic or as a puzzle")
    if "prove" in entry and given != ["logic"]:
        raise entry.error("prove", "prove needs the formula as logic")
    with entry.blaming(given[0]):
        problem = {"clauses": _clauses, "logic": _logic, "puzzle": _puzzle}[given[0]](entry)
    cnf = problem.cnf
    if cnf.num_vars > MAX_VARIABLES or cnf.num_clauses > MAX_CLAUSES:
        cause = f"the limit is {MAX_VARIABLES:,} variables and {MAX_CLAUSES:,} clauses"
        raise entry.error(given[0], f"{cause}; this has {cnf.num_vars:,} and {cnf.num_clauses:,}")
    return problem._replace(title=title)


def _clauses(entry: Entry) -> Problem:
    clauses = entry.value("clauses", list, [])
    for number, clause in enumerate(clauses, 1):
        if not isinstance(clause, list) or any(type(literal) is not int for literal in clause):
            raise ViskaError(f"clause {number} is not a list of integers, such as [1, -2]")
    return Problem(Cnf.from_lists(clauses))


def _logic(entry: Entry) -> Problem:
    text = entry.value("logic", str, "")
    try:
        return parse(text, "logic", prove=entry.value("prove", bool, False))
    except FormulaError as error:
        # Text of several lines begins below its key.
        line = entry.line("logic") + (error.line if "\n" in text else 0)
        cause = re.sub(r"^(logic[,:] )?line \d+[,:] ", "", str(error))
        raise LessonError(entry.file, line, f"in the logic, {cause}") from None


def _puzzle(entry: Entry) -> Problem:
    values = {name: str(value) for name, value in entry.table("puzzle").items()}
    return generate(values.pop("kind", ""), values)
