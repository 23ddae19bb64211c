"""The solvers by name. Each is imported only when it is asked for."""

import operator
from collections.abc import Mapping
from types import MappingProxyType
from typing import Any, NamedTuple, Self

from viska_sat.errors import ViskaError
from viska_sat.events.choice import Choice
from viska_sat.events.protocols import EventHandler, Solver
from viska_sat.formula.cnf import Cnf
from viska_sat.solvers.arguments import Formula, as_problem
from viska_sat.solvers.naming import resolve_names
from viska_sat.solvers.spec import SolverSpec
from viska_sat.solvers.switches import order_of, settings, spelt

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
    for variable in order_of(settings(spec).get("order", "")):
        if not 0 < variable <= cnf.num_vars:
            raise ViskaError(f"cannot order {variable}: the formula has {cnf.num_vars:,} variables")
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
    if is_own_solver(spec.solver):
        from viska_sat.solvers.own_solver import OwnSolver

        return OwnSolver(spec.solver, cnf, handler)
    from viska_sat.solvers.textbook.brute_force import BruteForceSolver
    from viska_sat.solvers.textbook.dpll import DpllSolver
    from viska_sat.solvers.textbook.simple_cdcl import SimpleCdclSolver

    classes = {"brute-force": BruteForceSolver, "dpll": DpllSolver, "simple-cdcl": SimpleCdclSolver}
    keywords: dict[str, Any] = {name.replace("-", "_"): it for name, it in spec.switches.items()}
    solver: Solver = classes[spec.solver](cnf, handler, choices=spec.choices, **keywords)
    return solver


class _JobFields(NamedTuple):
    cnf: Cnf
    spec: SolverSpec


class Job(_JobFields):
    """What a runner is started with. Calling it makes the solver."""

    __slots__ = ()

    def __new__(cls, cnf: Formula, spec: SolverSpec) -> Self:
        problem = as_problem(cnf)
        # A job may be sent or stored, so it holds plain values only.
        choices = tuple(Choice(*map(operator.index, choice)) for choice in spec.choices)
        spec = spec._replace(seed=operator.index(spec.seed), choices=choices)
        if not all(isinstance(choice, str) for choice in spec.switches.values()):
            spec = spec._replace(switches=spelt(spec.solver, spec.switches))
        return super().__new__(cls, problem.cnf, resolve_names(spec, problem)[0])

    def __call__(self, handler: EventHandler | None) -> Solver:
        return make_solver(self.cnf, self.spec, handler)
