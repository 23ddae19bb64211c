"""Graph colouring: a variable for each colour of each node."""

from viska_sat.formula.cnf import FormulaError
from viska_sat.formula.puzzles.graphs import parse_graph
from viska_sat.formula.puzzles.puzzle import (
    MAX_CLAUSES,
    Clauses,
    Puzzle,
    at_most_one,
    counted,
    whole_number,
)

MAX_COLOURS = 64


class Colouring(Puzzle):
    def __init__(self, graph: str, colours: str) -> None:
        self.colours = whole_number(colours, "the number of colours", 1, MAX_COLOURS)
        self.nodes, self.edges, self.warnings = parse_graph(graph)
        self.num_vars = self.nodes * self.colours
        self.title = f"{counted(self.nodes, 'node')}, {counted(self.colours, 'colour')}"
        pairs = self.colours * (self.colours - 1) // 2
        clauses = self.nodes * (1 + pairs) + len(self.edges) * self.colours
        if clauses > MAX_CLAUSES:
            raise FormulaError(f"this needs {clauses:,} clauses, past the limit of {MAX_CLAUSES:,}")

    @classmethod
    def from_arguments(cls, colours: str, nodes: str, *edges: str) -> "Colouring":
        lines = [f"p edge {nodes} {len(edges)}", *(f"e {edge.replace('-', ' ')}" for edge in edges)]
        return cls("\n".join(lines), colours)

    def arguments(self) -> str:
        return " ".join([f"{self.colours} {self.nodes}", *(f"{a}-{b}" for a, b in self.edges)])

    def place(self, literal: int) -> tuple[int, int]:
        """The node and colour, from 0."""
        return divmod(abs(literal) - 1, self.colours)

    def name(self, variable: int) -> str:
        node, colour = self.place(variable)
        return f"n{node + 1}={colour + 1}"

    def statement(self, literal: int) -> str:
        node, colour = self.place(literal)
        return f"node {node + 1} {'has' if literal > 0 else 'does not have'} colour {colour + 1}"

    def constraint(self, first: int, last: int) -> tuple[str, str]:
        node, other = self.place(first)[0] + 1, self.place(last)[0] + 1
        if node == other:
            return f"node {node}", "exactly one colour"
        return f"edge {node}-{other}", "different colours"

    def _clauses(self) -> Clauses:
        firsts = range(1, self.num_vars + 1, self.colours)
        nodes = [range(first, first + self.colours) for first in firsts]
        for node in nodes:
            yield from at_most_one(node)
        for a, b in self.edges:
            yield from ((-x, -y) for x, y in zip(nodes[a - 1], nodes[b - 1], strict=True))
        yield from nodes

    def _demand(self, variables: list[int], broken: bool) -> str:
        node = self.place(variables[0])[0] + 1
        return f"node {node} has no {'' if broken else 'other '}colour left"

    def _exclusion(self, taken: int, other: int, broken: bool) -> str:
        (node, colour), (other_node, _) = self.place(taken), self.place(other)
        if node == other_node:
            holds = "has two colours" if broken else f"already has colour {colour + 1}"
            return f"node {node + 1} {holds}"
        if broken:
            return f"neighbours {node + 1} and {other_node + 1} both have colour {colour + 1}"
        return f"its neighbour, node {node + 1}, already has colour {colour + 1}"
