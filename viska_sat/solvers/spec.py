"""A choice of solver as a plain value, which can be stored, sent and run again."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import NamedTuple


class Choice(NamedTuple):
    """A decision that the user fixes in advance, as a signed DIMACS literal.

    Whenever a solver is free to decide and has made at least `after` decisions (`Decide` events,
    second branches included), it takes the next choice in the list. It skips a choice whose
    variable has a value by then.
    """

    literal: int
    after: int = 0


class SolverSpec(NamedTuple):
    """With a formula, this fixes a run: the same spec always gives the same steps."""

    solver: str = "cdcl"
    #: The switches that differ from the solver's defaults: name to choice, such as "on".
    switches: Mapping[str, str] = MappingProxyType({})
    seed: int = 0
    choices: tuple[Choice, ...] = ()
