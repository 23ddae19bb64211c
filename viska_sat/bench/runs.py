"""What a bench is to run, and what came of each run."""

import hashlib
import os
import re
from collections.abc import Iterable, Sequence
from enum import StrEnum
from pathlib import Path
from typing import NamedTuple

from viska_sat.errors import ViskaError
from viska_sat.formula.comments import printable

_FORMULA_NAME = re.compile(r"\.(cnf|dimacs)(\.(gz|xz|bz2|lzma))?$", re.IGNORECASE)


class Verdict(StrEnum):
    SAT = "SAT"
    UNSAT = "UNSAT"
    TIMEOUT = "TIMEOUT"
    UNKNOWN = "UNKNOWN"
    ERROR = "ERROR"
    #: SAT, with a model that does not satisfy the formula.
    WRONG = "WRONG"


class Run(NamedTuple):
    """One solver on one formula. Equal runs are not repeated when a bench resumes."""

    formula: str
    sha256: str
    solver: str
    time_limit: float
    round: int = 1


class Outcome(NamedTuple):
    run: Run
    verdict: Verdict
    wall_seconds: float = 0.0
    cpu_seconds: float = 0.0
    peak_bytes: int = 0
    note: str = ""

    @property
    def is_solved(self) -> bool:
        return self.verdict in (Verdict.SAT, Verdict.UNSAT)


class Task(NamedTuple):
    run: Run
    path: Path


def find_formulas(paths: Iterable[str]) -> dict[str, Path]:
    """Files as given, and the formulas under folders, by their paths from the folder they share."""
    found: list[Path] = []
    for given in paths:
        path = Path(os.path.abspath(given))
        if path.is_dir():
            inside = [f for f in path.rglob("*") if _FORMULA_NAME.search(f.name) and f.is_file()]
            if not inside:
                raise ViskaError(f"there is no .cnf file, plain or packed, under {given}")
            found += sorted(inside)
        elif path.is_file():
            found.append(path)
        else:
            raise ViskaError(f"there is no file or folder {given}")
    try:
        shared = os.path.commonpath([path.parent for path in found])
    except ValueError:  # They are on several drives.
        return {printable(path.as_posix()): path for path in found}
    return {printable(path.relative_to(shared).as_posix()): path for path in found}


def plan(
    formulas: dict[str, Path], solvers: Sequence[str], time_limit: float, rounds: int
) -> list[Task]:
    """Solvers take turns on each formula, so that a slow spell of the machine hits all alike."""
    digests = {name: _digest(path) for name, path in formulas.items()}
    return [
        Task(Run(name, digests[name], solver, time_limit, number), path)
        for number in range(1, rounds + 1)
        for name, path in formulas.items()
        for solver in solvers
    ]


def _digest(path: Path) -> str:
    try:
        with path.open("rb") as stream:
            return hashlib.file_digest(stream, "sha256").hexdigest()
    except OSError as error:
        raise ViskaError(f"cannot read {path}: {error.strerror}") from None
