"""The solvers by name. Each is imported only when it is asked for."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import NamedTuple

from viska_sat.errors import ViskaError
from viska_sat.events.protocols import EventHandler, Solver
from viska_sat.formula.cnf import Cnf
from viska_sat.solvers.spec import SolverSpec
from viska_sat.solvers.switches import settings

SOLVERS: Mapping[str, str] = MappingProxyType(
    {"brute-force": "Brute force", "dpll": "DPLL", "simple-cdcl": "Simple CDCL", "cdcl": "CDCL"}
)


def is_own_solver(name: str) -> bool:
    """Whether the name has the form `file.py:Class`, which runs the user's code."""
    return name.rpartition(":")[0].lower().endswith(".py")


def solver_title(name: str) -> str:
    return SOLVERS.get(name) or name.rpartition(":")[2]


def check_solver_name(name: str) -> None:
    if name in SOLVERS or is_own_solver(name):
        return
    if name.lower().endswith(".py"):
        raise ViskaError(f"name the class too, as in {name}:MySolver")
    raise ViskaError(f"there is no solver {name!r}; choose {', '.join(SOLVERS)} or FILE.py:Class")


def check_spec(spec: SolverSpec, cnf: Cnf) -> None:
    """Refuse a spec that cannot run on this formula. None of the user's code is run."""
    check_solver_name(spec.solver)
    if is_own_solver(spec.solver):
        if spec.switches or spec.choices:
            raise ViskaError(f"{solver_title(spec.solver)} takes no switches or fixed decisions")
        return
    settings(spec)
    if not 0 <= spec.seed < 2**64:
        raise ViskaError(f"the seed must be from 0 to 2**64 - 1, not {spec.seed}")
    for choice in spec.choices:
        if not 0 < abs(choice.literal) <= cnf.num_vars:
            raise ViskaError(
                f"cannot decide {choice.literal}: the formula has {cnf.num_vars:,} variables"
            )
        if not 0 <= choice.after < 2**63:
            raise ViskaError(f"cannot decide {choice.literal} after {choice.after} decisions")


def make_solver(cnf: Cnf, spec: SolverSpec, handler: EventHandler | None = None) -> Solver:
    check_spec(spec, cnf)
    if spec.solver == "cdcl":
        from viska_sat.solvers.cdcl.solver import CdclSolver

        return CdclSolver(
            cnf, handler, switches=spec.switches, seed=spec.seed, choices=spec.choices
        )
    if spec.solver == "simple-cdcl":
        from viska_sat.solvers.textbook.simple_cdcl import SimpleCdclSolver

        return SimpleCdclSolver(cnf, handler, choices=spec.choices)
    if spec.solver == "dpll":
        from viska_sat.solvers.textbook.dpll import DpllSolver

        chosen = settings(spec)
        return DpllSolver(
            cnf,
            handler,
            pure_literals=chosen["pure-literals"] == "on",
            backjumping=chosen["backjumping"] == "on",
            choices=spec.choices,
        )
    if spec.solver == "brute-force":
        from viska_sat.solvers.textbook.brute_force import BruteForceSolver

        return BruteForceSolver(cnf, handler, choices=spec.choices)
    from viska_sat.solvers.own_solver import OwnSolver

    return OwnSolver(spec.solver, cnf, handler)


class Job(NamedTuple):
    """What a runner is started with. Calling it makes the solver."""

    cnf: Cnf
    spec: SolverSpec

    def __call__(self, handler: EventHandler | None) -> Solver:
        return make_solver(self.cnf, self.spec, handler)
