"""A formula and a choice of solver as messages: `job`, then any `names`, then `clauses`."""

from __future__ import annotations

from array import array
from bisect import bisect_right
from collections.abc import Callable, Iterator, Mapping
from typing import Any

from viska_sat.events.choice import Choice
from viska_sat.formula.cnf import MAX_CLAUSES, MAX_LITERALS, MAX_VARIABLES, Cnf
from viska_sat.formula.comments import printable
from viska_sat.formula.loading import checked_cnf
from viska_sat.formula.origin import with_notes
from viska_sat.formula.problem import Problem
from viska_sat.runner.wire.messages import Message, TooLarge, encode
from viska_sat.runner.wire.rows import BadMessage, decode_clauses, encode_clauses
from viska_sat.runner.wire.versions import as_written, in_version_1
from viska_sat.solvers.catalogue import is_own_solver
from viska_sat.solvers.spec import SolverSpec

_VALUES_PER_MESSAGE = 2**16
_LONGEST_NAME = 2**16


def job_messages(problem: Problem, spec: SolverSpec) -> Iterator[bytes]:
    cnf = problem.cnf
    version, switches = as_written(spec)
    yield encode(
        "job",
        version=version,
        variables=cnf.num_vars,
        clauses=cnf.num_clauses,
        names=len(problem.names),
        title=problem.title,
        puzzle=problem.puzzle,
        solver=_label(spec.solver),
        switches=switches,
        seed=spec.seed,
        choices=spec.choices,
        **({"notes": problem.notes} if problem.notes else {}),
    )
    yield from _names_messages(problem.names)
    first = 0
    while first < cnf.num_clauses:
        end = bisect_right(cnf.offsets, cnf.offsets[first] + _VALUES_PER_MESSAGE) - 1
        end = max(first + 1, min(end, first + _VALUES_PER_MESSAGE))
        yield encode("clauses") + encode_clauses(cnf.literals, cnf.offsets, first, end)
        first = end


def _label(solver: str) -> str:
    """Of `file.py:Class` only the class is kept, so that opening a run can never run code."""
    return solver.rpartition(":")[2] if is_own_solver(solver) else solver


def _names_messages(names: Mapping[int, str]) -> Iterator[bytes]:
    pairs: list[tuple[int, str]] = []
    size = 0
    for variable, name in names.items():
        pairs.append((variable, name[:_LONGEST_NAME]))
        size += len(name) + 8
        if size >= _VALUES_PER_MESSAGE:
            yield encode("names", names=pairs)
            pairs, size = [], 0
    if pairs:
        yield encode("names", names=pairs)


def read_job(receive: Callable[[], Message]) -> tuple[Problem, SolverSpec]:
    job = receive().expect("job")
    job.check_version()
    spec = in_version_1(_spec(job)) if job.count("version") == 1 else _spec(job)
    variables, clauses = job.count("variables"), job.count("clauses")
    if variables > MAX_VARIABLES:
        raise TooLarge(f"{variables:,} variables is past the limit of {MAX_VARIABLES:,}")
    if clauses > MAX_CLAUSES:
        raise TooLarge(f"{clauses:,} clauses is past the limit of {MAX_CLAUSES:,}")
    if any(not 0 < abs(choice.literal) <= variables for choice in spec.choices):
        raise BadMessage("a choice is not a literal of the formula")
    title, puzzle = job.line("title", "formula"), job.line("puzzle", "")
    names = _read_names(receive, job.count("names", 0), variables)
    cnf = _read_clauses(receive, clauses, variables)
    return Problem(cnf, title, with_notes(names, job.line("notes", ""), cnf), puzzle), spec


def _spec(job: Message) -> SolverSpec:
    solver, switches = job.line("solver"), job.get("switches", dict, {})
    if is_own_solver(solver):
        raise BadMessage("the solver must be a name, never a file")
    if not all(isinstance(text, str) for pair in switches.items() for text in pair):
        raise BadMessage("switches and their choices must be strings")
    choices = tuple(Choice(*pair) for pair in _pairs(job, "choices", int))
    if any(not 0 <= choice.after < 2**63 for choice in choices):
        raise BadMessage("a choice comes after an impossible number of decisions")
    switches = {printable(name): printable(choice) for name, choice in switches.items()}
    return SolverSpec(solver, switches, job.count("seed", 0), choices)


def _pairs(message: Message, key: str, second: type) -> list[Any]:
    pairs = message.get(key, list, [])
    for pair in pairs:
        if not isinstance(pair, list) or list(map(type, pair)) != [int, second]:
            raise BadMessage(f"{key!r} of a {message.name!r} message holds a malformed pair")
    return pairs


def _read_names(receive: Callable[[], Message], count: int, variables: int) -> dict[int, str]:
    names: dict[int, str] = {}
    while len(names) < count:
        for variable, name in _pairs(receive().expect("names"), "names", str):
            if not 0 < variable <= variables or variable in names or len(names) == count:
                raise BadMessage(f"there is a name too many, for variable {variable}")
            names[variable] = printable(name)
    return names


def _read_clauses(receive: Callable[[], Message], count: int, variables: int) -> Cnf:
    literals, offsets = array("i"), array("q", [0])
    while len(offsets) <= count:
        more, ends = decode_clauses(receive().expect("clauses").rows, len(literals))
        if len(offsets) + len(ends) > count + 1:
            raise BadMessage(f"there are more clauses than the {count:,} announced")
        if len(literals) + len(more) > MAX_LITERALS:
            raise TooLarge(f"the formula is past the limit of {MAX_LITERALS:,} literals")
        literals += more
        offsets += ends
    return checked_cnf(literals, offsets, variables)
