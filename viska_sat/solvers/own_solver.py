"""A user's own solver, named as `file.py:Class`: loading it, and saying where it went wrong."""

import os
import sys
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from types import ModuleType
from typing import Any

from viska_sat.errors import ViskaError
from viska_sat.events.kinds import Event, Finish
from viska_sat.events.protocols import EventHandler
from viska_sat.events.results import Result, Sat, Unsat
from viska_sat.formula.cnf import Cnf
from viska_sat.formula.types import Assignment, Status


class OwnSolverError(ViskaError):
    """The user's solver cannot be loaded, crashed or gave a wrong answer."""


class OwnSolver:
    """Runs the user's class, checks its answer, and reports `Finish` if the class did not."""

    def __init__(self, name: str, cnf: Cnf, handler: EventHandler | None) -> None:
        self._path, _, self._class_name = name.rpartition(":")
        self._cnf = cnf
        self._listener = _Listener(handler)
        with self._blame():
            self._solver = self._load_class()(cnf, self._listener)

    def solve(self) -> Result:
        with self._blame():
            result = self._checked(self._solver.solve())
        if self._listener.announced is None:
            self._listener.handle_event(Finish(result))
        elif self._listener.announced.result != result:
            raise OwnSolverError(f"{self._class_name} returned another result than it reported")
        return result

    def _load_class(self) -> Any:
        path = os.path.abspath(os.path.expanduser(self._path))
        try:
            with open(path, "rb") as stream:
                source = stream.read()
        except OSError as error:
            raise OwnSolverError(f"cannot read {self._path}: {error.strerror}") from None
        # Compiled afresh each time, so that an edit takes effect on the next run.
        module = ModuleType("viska_own_solver")
        module.__file__ = path
        sys.modules[module.__name__] = module
        if os.path.dirname(path) not in sys.path:
            sys.path.append(os.path.dirname(path))
        exec(compile(source, self._path, "exec"), vars(module))
        solvers = [
            name
            for name, found in vars(module).items()
            if callable(found) and callable(getattr(found, "solve", None))
        ]
        if self._class_name not in solvers:
            others = f"; it has {', '.join(solvers)}" if solvers else ""
            raise OwnSolverError(
                f"{self._path} has no class {self._class_name!r} with a solve method{others}"
            )
        return getattr(module, self._class_name)

    def _checked(self, result: object) -> Result:
        name = self._class_name
        if isinstance(result, Unsat):
            return result
        if not isinstance(result, Sat) or not isinstance(result.assignment, Assignment):
            raise OwnSolverError(
                f"{name}.solve() must return Sat(Assignment(...)) or Unsat(), not {result!r:.80}"
            )
        model = result.assignment
        if len(model.values) != self._cnf.num_vars or not model.is_full():
            raise OwnSolverError(
                f"{name}'s model must give a value to each of the {self._cnf.num_vars} variables"
            )
        for number, clause in enumerate(self._cnf.clauses, 1):
            if clause.eval(model) is not Status.SATISFIED:
                raise OwnSolverError(f"{name} answered SAT, but its model leaves c{number} false")
        return result

    @contextmanager
    def _blame(self) -> Iterator[None]:
        """Turn a crash into a message with its line. The handler's own errors pass unchanged."""
        try:
            yield
        except (Exception, SystemExit) as error:
            if error is self._listener.error or isinstance(error, OwnSolverError):
                raise
            frames = traceback.extract_tb(error.__traceback__)
            lines = [frame.lineno for frame in frames if frame.filename == self._path]
            cause = str(error)
            if isinstance(error, SyntaxError) and error.filename == self._path:
                lines, cause = [error.lineno], error.msg
            place = f"{self._path}, line {lines[-1]}" if lines else self._path
            if not lines and isinstance(error, TypeError):
                cause += f"; it is run as {self._class_name}(cnf, handler).solve()"
            raise OwnSolverError(f"{place}: {type(error).__name__}: {cause}") from error


class _Listener:
    """Stands between the user's class and the handler, which may be absent."""

    def __init__(self, handler: EventHandler | None) -> None:
        self._handler = handler
        self.announced: Finish | None = None
        self.error: BaseException | None = None

    def handle_event(self, event: Event) -> None:
        if isinstance(event, Finish):
            self.announced = event
        if self._handler is not None:
            try:
                self._handler.handle_event(event)
            except BaseException as error:
                self.error = error
                raise
