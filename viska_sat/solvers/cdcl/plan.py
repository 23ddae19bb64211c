"""What a caller asks of the compiled search."""

from typing import NamedTuple


class Plan(NamedTuple):
    """What fixes a run, in the form that the compiled search reads."""

    options: dict[str, int]
    seed: int
    choices: list[tuple[int, int]]
    conflict_limit: int
    binary_proof: bool
    profile: bool
