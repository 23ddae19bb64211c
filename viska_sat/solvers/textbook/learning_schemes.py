"""When conflict analysis stops. Every scheme resolves on the clause's latest implied literal."""

from collections.abc import Callable, Iterable


def unfinished(
    scheme: str,
    clause: Iterable[int],
    level: int,
    level_of: Callable[[int], int | None],
    is_decision: Callable[[int], bool],
) -> list[int]:
    """The literals of a false clause that keep the analysis going; none, if it is to be learnt.

    `level` is the conflict's. The two functions are asked about true literals.
    """
    if scheme == "decision":
        return [literal for literal in clause if not is_decision(-literal)]
    current = [literal for literal in clause if level_of(-literal) == level]
    if scheme == "last-uip":
        return [literal for literal in current if not is_decision(-literal)]
    return current if len(current) > 1 else []
