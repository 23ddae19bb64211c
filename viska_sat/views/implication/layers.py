"""A conflict's cone in columns, causes left of their effects, ordered so that few edges cross."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from viska_sat.views.implication.excerpt import Room
from viska_sat.views.implication.ordering import Sifter

# The comparisons to spend: under a millisecond's worth, and less for a picture that flashes by.
_EFFORT, _HURRIED_EFFORT = 90_000, 12_000
#: Stands in `Layers.nodes` where an edge passes through a column.
PASSING = -1

Edge = tuple[int, int]


class Layers(NamedTuple):
    """An item is a node, or an edge passing. They are numbered down each column, from the left."""

    nodes: list[int]
    #: The first item of each column, then the number of items.
    starts: list[int]
    #: For each edge, its items from tail to head. These two may share a column.
    paths: list[list[int]]


@lru_cache(maxsize=4)
def layered(order: tuple[int, ...], edges: tuple[Edge, ...], room: Room, hurried: bool) -> Layers:
    """`order` lists the nodes with each before its causes. They must fit the room."""
    column_of = _columns(order, edges, room)
    spans = [(column, column) for column in column_of]
    links: list[Edge] = []
    stretches = []
    for tail, head in edges:
        first, last, block = column_of[tail] + 1, column_of[head] - 1, len(spans)
        stretches.append(block if first <= last else None)
        if first <= last:
            spans.append((first, last))
            links += ((tail, block), (block, head))
        elif first == last + 1:
            links.append((tail, head))
        else:
            # Within a column an edge bends out to the left, and crosses what comes in between.
            spans.append((last, last))
            links += ((block, tail), (block, head))
    places = Sifter(spans, links).best_order(order[0], _HURRIED_EFFORT if hurried else _EFFORT)

    columns: list[list[int]] = [[] for _ in range(max(column_of) + 1)]
    blocks = [*range(len(order)), *(block for block in stretches if block is not None)]
    for block in sorted(blocks, key=places.__getitem__):
        for column in range(spans[block][0], spans[block][1] + 1):
            columns[column].append(block)
    items: list[list[int]] = [[] for _ in spans]
    nodes: list[int] = []
    starts = [0]
    for members in columns:
        for block in members:
            items[block].append(len(nodes))
            nodes.append(block if block < len(order) else PASSING)
        starts.append(len(nodes))
    paths = [
        items[tail] + ([] if block is None else items[block]) + items[head]
        for (tail, head), block in zip(edges, stretches, strict=True)
    ]
    return Layers(nodes, starts, paths)


def _columns(order: Sequence[int], edges: Sequence[Edge], room: Room) -> list[int]:
    """Each node stands as near to its effects as there is room."""
    effects: list[list[int]] = [[] for _ in order]
    for tail, head in edges:
        effects[tail].append(head)
    depths, sizes = [0] * len(order), [1] + [0] * len(order)
    for node in order[1:]:
        depth = 1 + max([depths[effect] for effect in effects[node]], default=0)
        while sizes[depth] >= room.rows:
            depth += 1
        depths[node] = depth
        sizes[depth] += 1
    sizes = sizes[: max(depths) + 1]
    while len(sizes) > room.columns:
        joint = _cheapest_joint(depths, sizes, edges, room.rows)
        if joint is None:
            ranked = sorted(order, key=depths.__getitem__)
            for rank, node in enumerate(ranked[1:]):
                depths[node] = 1 + rank * (room.columns - 1) // (len(order) - 1)
            break
        depths = [depth - (depth > joint) for depth in depths]
        sizes[joint : joint + 2] = [sizes[joint] + sizes[joint + 1]]
    deepest = max(depths)
    return [deepest - depth for depth in depths]


def _cheapest_joint(
    depths: list[int], sizes: list[int], edges: Sequence[Edge], rows: int
) -> int | None:
    """The depth to merge with the next, for a graph that is deeper than the room is wide."""
    between = [0] * len(sizes)
    for tail, head in edges:
        between[depths[head]] += depths[tail] == depths[head] + 1
    costs = [
        (3 * between[depth] + size, depth)
        for depth in range(1, len(sizes) - 1)
        if (size := sizes[depth] + sizes[depth + 1]) <= rows
    ]
    return min(costs)[1] if costs else None
