"""The implication graph's panel."""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache
from itertools import islice

from viska_sat.drawing.lettering import count_of, draw_notice, shortened, text_width
from viska_sat.drawing.palette import Ink
from viska_sat.drawing.picture import Picture
from viska_sat.views.implication import excerpt as excerpts
from viska_sat.views.implication.careful import careful_grid
from viska_sat.views.implication.cut import draw_cut
from viska_sat.views.implication.edges import draw_edges
from viska_sat.views.implication.emphasis import Emphasis, emphasis_of
from viska_sat.views.implication.excerpt import BOTTOM, Excerpt, Node, Part, Room
from viska_sat.views.implication.grid import Grid, quick_grid
from viska_sat.views.implication.labels import draw_labels
from viska_sat.views.implication.naming import with_level
from viska_sat.views.implication.nodes import draw_lanes, draw_nodes, draw_tags
from viska_sat.views.implication.scene import GUTTER, Frame, Scene
from viska_sat.views.view import GraphView, Moment, Selection

# The graph is laid out whole, and with care, for a small formula or a short trail.
_FEW_VARIABLES, _FEW_ASSIGNMENTS = 24, 12
_MARGIN = 10
_FOOTER = 22
_ROW_HEIGHT = 50
_LARGEST_ROOM = Room(12, 11)


class ImplicationView(GraphView):
    """Fills the panel at full size. Zooming in magnifies; zooming out makes room for more nodes."""

    def __init__(self, show_levels: bool = False) -> None:
        super().__init__()
        #: Whether nodes are labelled as `x₅@2`.
        self.show_levels = show_levels
        self._scene: Scene | None = None
        self._scene_key: object = None
        self._name_of: Callable[[int], str] | None = None

    def draw(self, moment: Moment, picture: Picture) -> None:
        state = moment.state
        if notice := _notice(moment):
            draw_notice(picture, notice)
            return
        if picture.width < 3 * GUTTER or picture.height < 2 * _ROW_HEIGHT:
            return
        camera = self.camera
        camera.frame(picture, picture.width, picture.height)
        if camera.scale <= 1:
            camera.x = camera.y = 0
        emphasis = emphasis_of(moment)
        excerpt, grid = _choose(moment, _room(moment, picture, min(1, camera.scale)), emphasis)
        if excerpt.part == Part.CHAIN:
            emphasis = Emphasis()

        magnified = max(1, camera.scale)
        footer = _FOOTER if excerpt.part != Part.WHOLE else _MARGIN / 2
        frame = Frame(
            camera.x + _MARGIN * magnified,
            camera.y + 2,
            (picture.width - 2 * _MARGIN) * magnified,
            (picture.height - footer - 2) * magnified,
            camera.scale,
        )
        key = (excerpt, grid, frame, emphasis.stressed, self.show_levels)
        if self._scene is None or key != self._scene_key:
            self._name_of = self._name_of or lru_cache(4096)(moment.problem.literal_name)
            self._scene = Scene(
                moment.problem, self._label, excerpt, grid, frame, emphasis.stressed
            )
            self._scene_key = key
        scene = self._scene
        nodes = scene.nodes

        in_conflict = state.conflict >= 0
        faded = _bystanders(nodes) if in_conflict and excerpt.part == Part.WHOLE else set()
        selection = moment.selection if excerpt.part != Part.CHAIN else _chain_end(nodes)
        draw_lanes(picture, scene)
        obstacles = []
        if emphasis.cut is not None:
            hidden = len(emphasis.resolved.difference(scene.index))
            obstacles.append(draw_cut(picture, scene, emphasis.cut, hidden))
        pens = draw_edges(picture, scene, emphasis, selection, faded)
        draw_nodes(picture, scene, emphasis, selection, faded)
        obstacles += draw_tags(picture, scene, emphasis, state)
        draw_labels(picture, scene, pens, obstacles)
        if excerpt.part == Part.LATEST and not excerpt.sources:
            earlier = count_of(excerpt.core[0].position, "earlier assignment")
            picture.text(scene.left + 16, frame.top + scene.row_height / 2, earlier, Ink.MUTED, 12)
        if excerpt.part != Part.WHOLE:
            _draw_footer(picture, _hidden(moment, excerpt.part, scene, emphasis))

    def _label(self, node: Node) -> str:
        assert self._name_of
        name = self._name_of(node.literal)
        return with_level(name, node.level) if self.show_levels else name


def _choose(moment: Moment, room: Room, emphasis: Emphasis) -> tuple[Excerpt, Grid]:
    """What to show of the graph, and where."""
    state = moment.state
    if state.cnf.num_vars <= _FEW_VARIABLES or state.trail_length <= _FEW_ASSIGNMENTS:
        nodes = excerpts.whole(state)
        if grid := careful_grid(nodes, room, state.cnf.num_vars):
            return Excerpt(tuple(nodes), ()), grid
    if state.conflict >= 0:
        excerpt = excerpts.cone(state, room, emphasis.stressed)
    else:
        excerpt = excerpts.latest(state, room, emphasis.stressed)
    if len(moment.selection.variables) > 1:
        shown = {abs(node.literal) for node in excerpt.core + excerpt.sources}
        if any(map(state.value, moment.selection.variables - shown)):
            excerpt = excerpts.chain(state, room, moment.selection) or excerpt
    return excerpt, quick_grid(excerpt, room)


def _notice(moment: Moment) -> str:
    state = moment.state
    if moment.spec.solver == "brute-force":
        return (
            "Brute force only guesses: no clause ever forces a value, so there is no implication "
            "to draw. The search tree shows its work; choose DPLL or CDCL to see this graph."
        )
    if moment.spec.solver == "proof":
        return "A proof lists clauses but no assignments. See the Variables and Charts tabs."
    if state.overview:
        return "At top speed the solver sends only summaries. Pause to see detail."
    if state.trail_length or state.conflict >= 0:
        return ""
    if state.verdict is not None:
        return "The run has ended with nothing assigned. Go back to see its graphs."
    start = "Nothing is assigned now." if state.step else "Nothing is assigned yet."
    return (
        f"{start} Each decision will appear here as a square, and each value that it forces as "
        "a circle, with arrows from its causes."
    )


def _room(moment: Moment, picture: Picture, scale: float) -> Room:
    """Long names take wider columns."""
    names = islice(moment.problem.names.values(), 12)
    widest = max((text_width(name[:40], 12) for name in names), default=0)
    column = min(140, max(widest + 48, 66, 50 + 7 * len(str(moment.problem.cnf.num_vars))))
    columns = min(_LARGEST_ROOM.columns, (picture.width - 2 * _MARGIN - GUTTER) / column)
    rows = min(_LARGEST_ROOM.rows, (picture.height - _FOOTER) / _ROW_HEIGHT)
    return Room(max(4, int(columns / scale)), max(5, int(rows / scale)))


def _bystanders(nodes: tuple[Node, ...]) -> set[int]:
    """The nodes that have no part in the conflict, which is the last of them."""
    needed = {BOTTOM}
    for node in reversed(nodes):
        if node.literal in needed:
            needed.update(node.parents)
    return {node.literal for node in nodes} - needed


def _chain_end(nodes: tuple[Node, ...]) -> Selection:
    return Selection(frozenset({abs(nodes[-1].literal)}))


def _hidden(moment: Moment, part: Part, scene: Scene, emphasis: Emphasis) -> str:
    shown = len(scene.nodes) - (BOTTOM in scene.index)
    total = len(moment.selection.variables) if part == Part.CHAIN else moment.state.trail_length
    text = f"{part.value}: {shown} of {total:,} assignments shown"
    if unseen := len(emphasis.ringed - scene.index.keys()) if part == Part.CONE else 0:
        text += f"; {unseen:,} of the clause's {len(emphasis.ringed):,} literals hidden"
    return text + (". Dots mark hidden causes." if scene.cut_short else ".")


def _draw_footer(picture: Picture, text: str) -> None:
    top = picture.height - _FOOTER
    picture.texts = [words for words in picture.texts if words[1] < top - 4]
    picture.box(0, top, picture.width, _FOOTER, Ink.PANEL)
    room = picture.width - 2 * _MARGIN
    if text_width(text, 12) > room:
        text = shortened(text.split(". ")[0], 12, room)
    picture.text(_MARGIN + 2, top + _FOOTER / 2 - 1, text, Ink.MUTED, 12)
