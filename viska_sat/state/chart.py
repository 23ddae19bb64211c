"""A run's figures over its conflicts, as arrays."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray


class Chart(NamedTuple):
    """An entry for each bucket of conflicts. In a played proof, each derived clause is one."""

    #: The number and the step of the bucket's last conflict.
    conflict: NDArray[np.int64]
    step: NDArray[np.int64]
    #: Means. `glue` is 0 where nothing was learnt.
    level: NDArray[np.float64]
    trail: NDArray[np.float64]
    glue: NDArray[np.float64]
    clauses: NDArray[np.float64]
    #: How many fall in the bucket.
    restarts: NDArray[np.int64]
    reductions: NDArray[np.int64]


def chart_of(points: bytes, width: int, count: int) -> Chart:
    """Read the history's points, which cover `width` each of `count` conflicts."""
    import numpy as np

    sums = np.frombuffer(points, np.float64).reshape(-1, 9).T
    weight, level, trail, glue, glue_weight, clauses, restarts, reductions, step = sums
    weight = np.maximum(weight, 1)
    return Chart(
        np.minimum(np.arange(1, len(weight) + 1, dtype=np.int64) * width, count),
        step.view(np.int64),
        level / weight,
        trail / weight,
        glue / np.maximum(glue_weight, 1),
        clauses / weight,
        restarts.astype(np.int64),
        reductions.astype(np.int64),
    )
