"""The switches of a textbook solver, as the values that its code reads."""

from typing import NamedTuple

from viska_sat.solvers.spec import SolverSpec
from viska_sat.solvers.switches import order_of, settings


class Conventions(NamedTuple):
    #: The value that a decision tries first.
    polarity: bool = True
    #: The variables that come first; the others follow by number.
    order: tuple[int, ...] = ()
    decisions: str = "ordered"
    learning: str = "first-uip"
    pure_literals: bool = False
    backjumping: bool = False


def conventions_of(spec: SolverSpec) -> Conventions:
    """What the solver has no switch for keeps its default. The order must be in numbers."""
    chosen, usual = settings(spec), Conventions()
    return Conventions(
        chosen.get("polarity") != "false",
        order_of(chosen.get("order", "")),
        chosen.get("decisions", usual.decisions),
        chosen.get("learning", usual.learning),
        chosen.get("pure-literals") == "on",
        chosen.get("backjumping") == "on",
    )
