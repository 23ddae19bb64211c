"""What every layout of the graph gives to those who paint it: nodes and edges, in pixels."""

from typing import NamedTuple

from viska_sat.drawing.bulk import Points
from viska_sat.views.implication.excerpt import Node, Part
from viska_sat.views.implication.naming import Name
from viska_sat.views.implication.routing import Routes

# A long reason would flood the picture, so it shows about this many edges.
_MOST_EDGES_IN = 5


class Frame(NamedTuple):
    """Where the graph goes in the picture, and how far the user has zoomed."""

    left: float
    top: float
    width: float
    height: float
    scale: float


class Scene:
    """Nodes and edges are numbered; `index` gives a literal's number."""

    xs: list[float]
    ys: list[float]
    centres: Points
    names: list[Name]
    half_widths: list[float]
    half_height: float
    text_size: int
    head_length: float
    column_width: float

    def __init__(self, nodes: tuple[Node, ...], part: Part, frame: Frame) -> None:
        self.nodes, self.part, self.frame = nodes, part, frame
        self.index = {node.literal: number for number, node in enumerate(nodes)}
        self.tails: list[int] = []
        self.heads: list[int] = []
        self.routes: Routes | None = None
        #: For each node that lacks some of its edges in, how many.
        self.cut_short: dict[int, int] = {}
        #: The edges from this number on stand for paths through nodes that are not shown.
        self.first_shortcut: int | None = None
        self._joined: set[int] = set()

    def _latest_few(self, tails: list[int]) -> list[int]:
        """The latest of a node's causes, and those that would otherwise stand alone."""
        if len(tails) <= _MOST_EDGES_IN:
            return tails
        tails = sorted(tails, key=lambda tail: -self.nodes[tail].position)
        lonely = [tail for tail in tails[_MOST_EDGES_IN:] if tail not in self._joined]
        return tails[:_MOST_EDGES_IN] + lonely

    def _join(self, tails: list[int], head: int) -> None:
        if (missing := len(self.nodes[head].parents) - len(tails)) > 0:
            self.cut_short[head] = missing
        self._joined.update(tails)
        self.tails += tails
        self.heads += [head] * len(tails)
