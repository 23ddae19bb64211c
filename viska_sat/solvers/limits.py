"""The ways in which a search ends without a verdict."""

from viska_sat.errors import ViskaError


class LimitReached(ViskaError):
    """The search was stopped by a limit on time or conflicts."""


class OutOfMemory(ViskaError, MemoryError):
    """The search could not get the memory that it needed."""


def too_many_conflicts(limit: int) -> LimitReached:
    return LimitReached(f"the limit of {limit:,} conflict{'' if limit == 1 else 's'} was reached")
