"""What the user has chosen, which outlasts the formula on screen."""

from dataclasses import dataclass
from typing import NamedTuple

from viska_sat.solvers.spec import SolverSpec


class Service(NamedTuple):
    address: str
    token: str | None = None


@dataclass
class Chosen:
    #: Until one is chosen, each formula gets the solver and the speed that suit its size.
    spec: SolverSpec | None = None
    has_speed: bool = False
    #: The user's own solver, which stays in the menu once it has run.
    own_spec: SolverSpec | None = None
    service: Service | None = None
