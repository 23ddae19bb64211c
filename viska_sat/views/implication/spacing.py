# cython: annotation_typing=False, infer_types=True, boundscheck=False, wraparound=False
# cython: initializedcheck=False, cdivision=True
"""Heights for the ordered columns of a layered graph that keep its edges as level as they can."""

from array import array
from collections.abc import Sequence


def heights(
    highest: Sequence[float],
    slacks: Sequence[float],
    starts: Sequence[int],
    links: Sequence[int],
    strengths: Sequence[float],
) -> list[float]:
    """Column c holds the items from `starts[c]` on, which may sink by `slacks[c]` from `highest`
    but never by less than the item above. `links` are pairs of items, which pull like springs."""
    count = len(highest)
    ys, pulls = array("d", bytes(8 * count)), array("d", bytes(8 * count))
    weights, ends = array("d", bytes(8 * count)), array("i", bytes(4 * count))
    means, masses = array("d", bytes(8 * count)), array("d", bytes(8 * count))
    for column in range(len(slacks)):
        for at in range(starts[column], starts[column + 1]):
            ys[at] = highest[at] + slacks[column] / 2
    for sweep in range(80):
        for at in range(count):
            weights[at], pulls[at] = 0.01, 0.01 * ys[at]
        for link in range(len(links)):
            weights[links[link]] += strengths[link // 2]
            pulls[links[link]] += strengths[link // 2] * ys[links[link ^ 1]]
        # Links join neighbouring columns, so every other column can move at once.
        for column in range(sweep % 2, len(slacks), 2):
            first, end, slack = starts[column], starts[column + 1], slacks[column]
            # Items that would pass each other form a pool, which sinks as one.
            pools = 0
            for at in range(first, end):
                y, mass = pulls[at] / weights[at] - highest[at], weights[at]
                while pools and means[pools - 1] > y:
                    pools -= 1
                    y = (y * mass + means[pools] * masses[pools]) / (mass + masses[pools])
                    mass += masses[pools]
                means[pools], masses[pools], ends[pools] = y, mass, at + 1
                pools += 1
            for pool in range(pools):
                for at in range(first, ends[pool]):
                    ys[at] = highest[at] + min(slack, max(0.0, means[pool]))
                first = ends[pool]
    return [ys[at] for at in range(count)]
