"""A choice of solver as a plain value, which can be stored, sent and run again."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import NamedTuple

from viska_sat.events.choice import Choice


class SolverSpec(NamedTuple):
    """With a formula, this fixes a run: the same spec always gives the same steps."""

    solver: str = "cdcl"
    #: The switches that differ from the solver's defaults: name to choice, such as "on".
    switches: Mapping[str, str] = MappingProxyType({})
    seed: int = 0
    choices: tuple[Choice, ...] = ()
