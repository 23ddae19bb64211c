"""Graphs in the DIMACS `.col` format: `p edge NODES EDGES`, then `e A B` for each edge."""

from typing import NamedTuple

from viska_sat.formula.cnf import FormulaError
from viska_sat.formula.puzzles.puzzle import counted, whole_number

MAX_NODES = 1_000
MAX_EDGES = 20_000


class Graph(NamedTuple):
    """Nodes count from 1. Each edge is there once, its lower node first."""

    nodes: int
    edges: tuple[tuple[int, int], ...]
    warnings: tuple[str, ...] = ()


def parse_graph(text: str) -> Graph:
    header: tuple[int, int] | None = None
    edges: dict[tuple[int, int], None] = {}
    listed = 0
    for number, line in enumerate(text.removeprefix("\ufeff").splitlines(), 1):
        try:
            match line.partition("#")[0].lower().split():
                case ["p", "edge" | "edges" | "col", nodes, count] if header is None:
                    header = (
                        whole_number(nodes, "the number of nodes", 1, MAX_NODES),
                        whole_number(count, "the number of edges", 0, 2 * MAX_EDGES),
                    )
                case ["e", *ends] if header and len(ends) == 2:
                    low, high = sorted(whole_number(end, "a node", 1, header[0]) for end in ends)
                    edges[low, high] = None
                    listed += 1
                    if len(edges) > MAX_EDGES:
                        raise FormulaError(f"the graph is past the limit of {MAX_EDGES:,} edges")
                case [first, *_] if first[0] not in "c%\x1a":
                    wanted = "an edge, 'e A B'" if header else "the header, 'p edge NODES EDGES'"
                    raise FormulaError(f"expected {wanted}, but found {line.strip()[:30]!r}")
        except FormulaError as error:
            raise FormulaError(f"line {number} of the graph: {error}") from None
    if header is None:
        raise FormulaError("the graph has no header, 'p edge NODES EDGES'")
    warnings = []
    # Published files list and count each edge either once or in both directions.
    if header[1] not in (listed, len(edges), 2 * listed):
        promised = counted(header[1], "edge")
        warnings.append(f"the graph's header promises {promised}, but it lists {listed:,}")
    if loops := [low for low, high in edges if low == high]:
        warnings.append(f"edges from a node to itself are left out, the first at node {loops[0]}")
    return Graph(header[0], tuple(edge for edge in edges if edge[0] != edge[1]), tuple(warnings))
