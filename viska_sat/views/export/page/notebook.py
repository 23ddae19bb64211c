"""The page's player in a notebook's cell. Importing this loads none of the views."""

from __future__ import annotations

import os
import re
import warnings
from collections.abc import Callable, Iterable, Mapping
from contextlib import closing
from functools import partial
from html import escape
from operator import index
from typing import Any

from viska_sat.errors import ViskaError
from viska_sat.files import whole_file
from viska_sat.formula.loading import load, parse
from viska_sat.formula.problem import Problem
from viska_sat.formula.reading import Reading
from viska_sat.runner.protocol import Runner
from viska_sat.runner.recording import RecordingRunner, is_recording, read_header
from viska_sat.runner.threaded import SolverRunner
from viska_sat.solvers.arguments import Formula, as_problem
from viska_sat.solvers.catalogue import check_solver_name, check_spec
from viska_sat.solvers.naming import resolve_names
from viska_sat.solvers.spec import SolverSpec
from viska_sat.solvers.switches import PRESETS, WINDOW_SWITCHES, spelt

# Read as logic, a mistyped file name would be a satisfiable formula of one variable.
_FILE_NAME = re.compile(
    r"[^\n&|]*\.(cnf|dimacs|txt|logic|sat|viska|col|sdk|sdm|ss|csv|tsv|gz|xz|bz2)", re.IGNORECASE
)


class Page:
    """A run's player. A notebook shows it in a frame of its own, which shares no keys or styles."""

    def __init__(self, html: str, title: str, height: int) -> None:
        self.html, self._title, self._height = html, title, height

    def save(self, path: str | os.PathLike[str]) -> None:
        with whole_file(path) as stream:
            stream.write(self.html.encode())

    def _repr_html_(self) -> str:
        return (
            f'<iframe title="{escape(self._title)}" sandbox="allow-scripts" '
            f'style="width: 100%; height: {self._height}px; border: 0" '
            f'srcdoc="{escape(self.html)}"></iframe>'
        )

    def __repr__(self) -> str:
        return f"<{self._title}: it plays in a trusted notebook, or after .save('run.html')>"


def show(
    formula: Formula | str | os.PathLike[str],
    solver: str | None = None,
    *,
    view: str | None = None,
    step: int | None = None,
    first: int = 0,
    last: int | None = None,
    levels: bool = False,
    dark: bool = False,
    height: int = 560,
    **options: Any,
) -> Page:
    """A player for the run on `formula`: text, lists of integers, a `Cnf`, a `Problem` or a path.

    The solver is "simple-cdcl" unless another is named. `options` are the command line's, with `_`
    for `-`: `decide=["rain", -3]`, `learning="last-uip"`, `pure_literals=True`, `prove=True`.
    """
    from viska_sat.views.export.page.writing import TooManySteps, page_html
    from viska_sat.views.export.replay import Replay, fresh_batches

    step, first, last = _count("step", step), _count("first", first) or 0, _count("last", last)
    if last is not None and last < first:
        raise ViskaError(f"last={last} comes before first={first}")
    make_runner: Callable[[], Runner] = SolverRunner
    path = _path_of(formula)
    if path is not None and is_recording(path):
        if solver or options:
            raise ViskaError("a recording is replayed as it was made; it takes no solver options")
        (problem, spec), make_runner = read_header(path), partial(RecordingRunner, path)
        cautions: list[str] = []
    else:
        reading = {name: options.pop(name) for name in Reading._fields if name in options}
        problem = load(path, **reading) if path is not None else _problem_of(formula, reading)
        spec, cautions = _spec_of(problem, solver, options)
    for caution in (*problem.warnings, *cautions):
        warnings.warn(caution, stacklevel=2)
    with closing(fresh_batches(problem, spec, make_runner)) as batches:
        replay = Replay(problem, spec, batches, first, last)
        try:
            html = page_html(replay, tab=view, opening_step=step, dark=dark, levels=levels)
        except TooManySteps:
            raise TooManySteps(first, "first=", "last=") from None
    return Page(html, f"{problem.title} · {spec.solver}", _count("height", height) or 0)


def _count(name: str, value: int | None) -> int | None:
    if value is None:
        return None
    if not hasattr(value, "__index__") or not 0 <= value < 2**62:
        raise ViskaError(f"{name} must be a whole number from 0 up, not {value!r:.60}")
    return index(value)


def _path_of(formula: object) -> str | None:
    if isinstance(formula, os.PathLike):
        return os.fsdecode(formula)
    if isinstance(formula, str) and (_FILE_NAME.fullmatch(formula) or os.path.isfile(formula)):
        return formula
    return None


def _problem_of(formula: Any, reading: Mapping[str, Any]) -> Problem:
    if isinstance(formula, str):
        return parse(formula, **reading)
    if reading:
        raise ViskaError(f"{next(iter(reading))} is for a formula given as text or as a file")
    return as_problem(formula)


def _spec_of(
    problem: Problem, solver: str | None, options: dict[str, Any]
) -> tuple[SolverSpec, list[str]]:
    preset, decide = options.pop("preset", None), options.pop("decide", None)
    seed = options.pop("seed", 0)
    solver = solver or ("cdcl" if preset else "simple-cdcl")
    if not isinstance(solver, str):
        raise ViskaError(f'a solver is given by its name, such as "dpll", not {solver!r:.60}')
    check_solver_name(solver)
    if preset and (solver != "cdcl" or preset not in PRESETS):
        raise ViskaError(f"a preset is for cdcl, and is one of {', '.join(PRESETS)}")
    # As in the window, so that a step's number means the same there.
    usual = PRESETS[preset].switches if preset else WINDOW_SWITCHES if solver == "cdcl" else {}
    given = {**options.pop("switches", {}), **options}
    switches = spelt(solver, {name.replace("_", "-"): value for name, value in given.items()})
    if not isinstance(decide, str):
        literals = decide if isinstance(decide, Iterable) else () if decide is None else [decide]
        decide = ",".join(map(str, literals))
    spec = SolverSpec(solver, {**usual, **switches}, _count("seed", seed) or 0)
    spec, cautions = resolve_names(spec, problem, decide)
    check_spec(spec, problem.cnf)
    return spec, cautions
