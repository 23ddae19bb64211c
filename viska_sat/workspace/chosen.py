"""What the user has chosen, which outlasts the formula on screen."""

from dataclasses import dataclass
from typing import NamedTuple

from viska_sat.formula.reading import Reading
from viska_sat.solvers.spec import SolverSpec


class Service(NamedTuple):
    address: str
    token: str | None = None


@dataclass
class Chosen:
    #: Until one is chosen, each formula gets the solver and the speed that suit its size.
    spec: SolverSpec | None = None
    has_speed: bool = False
    #: The first decisions as they were typed, until the formula that names them is open.
    decide: str = ""
    #: The user's own solver, which stays in the menu once it has run.
    own_spec: SolverSpec | None = None
    service: Service | None = None
    #: Literals are labelled `x@level` in the graph and in exports.
    shows_levels: bool = False
    #: How typed logic becomes clauses, and whether the editor asks for validity.
    reading: Reading = Reading()  # noqa: RUF009
    #: What ran, and at which step, before a comparison took its place.
    before_comparing: tuple[SolverSpec, int] = (SolverSpec(), 0)

    def keep(self, spec: SolverSpec | None) -> None:
        """For later formulas too, but without what names this one's variables."""
        self.spec, self.decide = spec, ""
        if spec is not None:
            switches = {name: choice for name, choice in spec.switches.items() if name != "order"}
            self.spec = spec._replace(switches=switches, choices=())
