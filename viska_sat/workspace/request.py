"""What the command line asks of the window. Importing this is quick."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from viska_sat.events.choice import Choice
from viska_sat.formula.reading import Reading
from viska_sat.solvers.spec import SolverSpec

TABS = {
    "implication-graph": "Implication graph",
    "search-tree": "Search tree",
    "variables": "Variables",
    "charts": "Charts",
    "board": "Board",
    "proof": "Proof",
    "profile": "Profile",
}


class Startup(NamedTuple):
    """Travels from the command line to the engine as JSON."""

    file: str | None = None
    title: str = ""
    reading: Reading = Reading()
    spec: SolverSpec | None = None
    decide: str = ""
    assume: str = ""
    paused: bool = False
    step: int | None = None
    conflict: int | None = None
    tab: str | None = None
    speed: float | None = None
    light: bool | None = None
    connect: str | None = None
    proof: str | None = None
    answer: str | None = None
    exact: bool = False
    screenshot: str | None = None
    resolution: str | None = None

    def to_json(self) -> dict[str, object]:
        spec = self.spec and self.spec._replace(switches=dict(self.spec.switches))
        return self._replace(spec=spec)._asdict()

    @classmethod
    def from_json(cls, fields: Mapping[str, Any]) -> "Startup":
        startup = cls(**fields)._replace(reading=Reading(*fields.get("reading", ())))
        if startup.spec is None:
            return startup
        solver, switches, seed, choices = fields["spec"]
        spec = SolverSpec(solver, switches, seed, tuple(Choice(*pair) for pair in choices))
        return startup._replace(spec=spec)
