"""The clauses that a refutation used. Meant for a background thread."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from viska_sat.errors import ViskaError
from viska_sat.events.results import Sat
from viska_sat.formula.cnf import Cnf
from viska_sat.solvers.catalogue import SOLVERS, make_solver
from viska_sat.solvers.refutation.derivations import Step
from viska_sat.solvers.refutation.tracers import LearningTracer, TooLong, TreeTracer, Untraceable
from viska_sat.solvers.spec import SolverSpec
from viska_sat.solvers.switches import PRESETS, SwitchError

MAX_CLAUSES = 500_000
MAX_STEPS = 30_000_000
MAX_TEXTBOOK_STEPS = 1_000_000
MAX_LISTED_RESOLUTIONS = 2_000

# Conflict analysis is the only way in which this derives a clause.
_TRACEABLE = SolverSpec("cdcl", {**PRESETS["target"].switches, "root-simplification": "off"})


class Cancelled(Exception):
    """The caller's `cancelled()` returned true."""


class RefutationError(ViskaError):
    """There is no refutation, or it is past a limit."""


class Refutation(NamedTuple):
    #: The ids of the formula's clauses that it used, ascending. They alone are unsatisfiable.
    core: list[int]
    #: False if the run's events do not tell, so that this is a fresh refutation by `cdcl`.
    from_run: bool
    resolutions: int
    #: The proof, ending in the empty clause; empty past `MAX_LISTED_RESOLUTIONS`.
    steps: Sequence[Step]


def never() -> bool:
    return False


def checker(cancelled: Callable[[], bool]) -> Callable[[], None]:
    def check() -> None:
        if cancelled():
            raise Cancelled

    return check


def used_clauses(
    cnf: Cnf, spec: SolverSpec | None, cancelled: Callable[[], bool] = never
) -> Refutation:
    """Run `spec` again and follow its events. Give None for a run that cannot be repeated.

    A user's own solver is never run from here, since a recording can name any file.
    """
    if cnf.num_clauses > MAX_CLAUSES:
        raise RefutationError(
            f"the clauses to blame are found in formulas of up to {MAX_CLAUSES:,} clauses, "
            f"and this has {cnf.num_clauses:,}"
        )
    check = checker(cancelled)
    try:
        if spec is not None and spec.solver in SOLVERS:
            try:
                return _traced(cnf, spec, check)
            except (Untraceable, SwitchError) as failure:
                if isinstance(failure, TooLong) and spec.solver == "cdcl":
                    raise
        return _traced(cnf, _TRACEABLE, check)._replace(from_run=False)
    except TooLong:
        raise RefutationError(
            f"the refutation is too long to follow: past the limit of {MAX_STEPS:,} steps"
        ) from None


def _traced(cnf: Cnf, spec: SolverSpec, check: Callable[[], None]) -> Refutation:
    most = MAX_STEPS if spec.solver == "cdcl" else MAX_TEXTBOOK_STEPS
    tracer = (LearningTracer if "cdcl" in spec.solver else TreeTracer)(cnf, most, check)
    if isinstance(make_solver(cnf, spec, tracer).solve(), Sat):
        raise RefutationError("the formula is satisfiable, so no clauses are to blame")
    if tracer.root is None:
        raise Untraceable
    core, derived, resolutions = tracer.derivations.behind(tracer.root, check)
    if resolutions > MAX_LISTED_RESOLUTIONS:
        return Refutation(core, True, resolutions, ())
    steps = tracer.derivations.steps(core, derived)
    return Refutation(core, True, len(steps) - len(core), steps)
