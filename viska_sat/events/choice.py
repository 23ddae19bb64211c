"""A decision that is the user's, not the solver's."""

from typing import NamedTuple


class Choice(NamedTuple):
    """A decision that the user fixes in advance, as a signed DIMACS literal.

    Whenever a solver is free to decide and has made at least `after` decisions (`Decide` events,
    second branches included), it takes the next choice in the list. It skips a choice whose
    variable has a value by then.
    """

    literal: int
    after: int = 0
