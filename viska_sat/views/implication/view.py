"""The implication graph's panel."""

from viska_sat.drawing.lettering import draw_notice
from viska_sat.drawing.palette import Ink
from viska_sat.drawing.picture import Picture
from viska_sat.views import footer
from viska_sat.views.implication import cut, tags
from viska_sat.views.implication import excerpt as excerpts
from viska_sat.views.implication.captions import draw_caption, notice
from viska_sat.views.implication.careful import careful_grid
from viska_sat.views.implication.clearing import Clearing
from viska_sat.views.implication.cone_scene import ConeScene, cone_room
from viska_sat.views.implication.edges import draw_edges
from viska_sat.views.implication.emphasis import Emphasis, emphasis_of, scheme_of
from viska_sat.views.implication.excerpt import BOTTOM, Excerpt, Node, Part, Room
from viska_sat.views.implication.grid import Grid, quick_grid
from viska_sat.views.implication.grid_scene import GridScene, gutter
from viska_sat.views.implication.labels import draw_labels
from viska_sat.views.implication.lanes import draw_lane_names, draw_lanes
from viska_sat.views.implication.naming import Namer
from viska_sat.views.implication.nodes import draw_nodes
from viska_sat.views.implication.scene import Frame, Scene
from viska_sat.views.view import GraphView, Moment, Selection

# The graph is laid out whole, and with care, for a small formula or a short trail.
_FEW_VARIABLES, _FEW_ASSIGNMENTS = 24, 12
_MARGIN = 10
_ROW_HEIGHT, _LOWEST_ROW = 50, 38
_LARGEST_ROOM = Room(12, 11)


class ImplicationView(GraphView):
    """Fills the panel at full size. Zooming in magnifies; zooming out makes room for more nodes."""

    def __init__(self, show_levels: bool = False) -> None:
        super().__init__()
        #: Whether nodes are labelled as `x₅@2`.
        self.show_levels = show_levels
        #: What was drawn last.
        self.scene: Scene | None = None
        self._scene_key: object = None
        self._namer: Namer | None = None

    def draw(self, moment: Moment, picture: Picture) -> None:
        if words := notice(moment):
            draw_notice(picture, words)
            return
        if picture.width < 190 or picture.height < 125:
            draw_notice(picture, "No room for the graph.")
            return
        emphasis = emphasis_of(moment)
        scene = self._scene(moment, self._frame(picture), emphasis)
        selection = moment.selection
        if scene.part == Part.CHAIN:
            emphasis, selection = Emphasis(), Selection(frozenset({abs(scene.nodes[-1].literal)}))
        if isinstance(scene, ConeScene):
            _paint_cone(picture, scene, moment, emphasis)
        elif isinstance(scene, GridScene):
            _paint_lanes(picture, scene, moment, emphasis, selection)
        if not self.camera.fitting or scene.part != Part.CONE:
            footer.crop(picture, 0, picture.height - footer.HEIGHT)
        draw_caption(picture, moment, scene, emphasis)

    def _frame(self, picture: Picture) -> Frame:
        camera = self.camera
        camera.frame(picture, picture.width, picture.height)
        if camera.scale <= 1:
            camera.x = camera.y = 0
        magnified = max(1, camera.scale)
        return Frame(
            camera.x + _MARGIN * magnified,
            camera.y + 2,
            (picture.width - 2 * _MARGIN) * magnified,
            (picture.height - footer.HEIGHT - 2) * magnified,
            camera.scale,
        )

    def _scene(self, moment: Moment, frame: Frame, emphasis: Emphasis) -> Scene:
        namer = self._namer
        if (
            not namer
            or namer.problem is not moment.problem
            or namer.show_levels != self.show_levels
        ):
            namer = self._namer = Namer(moment.problem, self.show_levels)
        excerpt, grid = _choose(moment, namer, frame, emphasis)
        stressed = emphasis.stressed
        if not grid and any(node.literal == stressed for node in excerpt.core + excerpt.sources):
            stressed = None
        key = (excerpt, grid, frame, stressed, namer, moment.hurried)
        if self.scene is None or key != self._scene_key:
            self._scene_key = key
            if grid:
                self.scene = GridScene(namer, excerpt, grid, frame, stressed)
            else:
                spare = excerpts.node_of(moment.state, stressed) if stressed else None
                self.scene = ConeScene(namer, excerpt, frame, spare, moment.hurried)
        return self.scene


def _choose(
    moment: Moment, namer: Namer, frame: Frame, emphasis: Emphasis
) -> tuple[Excerpt, Grid | None]:
    """What to show of the graph, and on what grid. A cone has none."""
    state, room = moment.state, _room(namer, frame)
    with_undone = footer.has_just_undone(moment)
    length = state.trail_length + state.undone_count * with_undone
    if state.cnf.num_vars <= _FEW_VARIABLES or length <= _FEW_ASSIGNMENTS:
        nodes = excerpts.whole(state)
        if with_undone:
            nodes += [*excerpts.undone(state), *excerpts.past_conflict(state)]
        if grid := careful_grid(nodes, room, state.cnf.num_vars):
            return Excerpt(tuple(nodes), ()), grid
    if state.conflict >= 0:
        columns, rows = cone_room(namer, frame)
        excerpt = excerpts.cone(state, room, 1 + (columns - 1) * rows, _reach(moment))
    else:
        excerpt = excerpts.latest(state, room, emphasis.stressed, with_undone)
    if len(moment.selection.variables) > 1:
        shown = {abs(node.literal) for node in excerpt.core + excerpt.sources}
        if any(map(state.value, moment.selection.variables - shown)):
            excerpt = excerpts.chain(state, room, moment.selection) or excerpt
    return excerpt, None if excerpt.part == Part.CONE else quick_grid(excerpt, room)


def _reach(moment: Moment) -> str:
    """The scheme by which the cone ends. Ending at the first UIP would give that away."""
    scheme = scheme_of(moment)
    goes_on = moment.concealed or not moment.analyses or not moment.state.level
    return "last-uip" if scheme == "first-uip" and goes_on else scheme


def _room(namer: Namer, frame: Frame) -> Room:
    """Long names take wider columns. A small panel packs its nodes closer."""
    magnified, scale = max(1, frame.scale), min(1, frame.scale)
    width, height = frame.width / magnified, frame.height / magnified
    label = namer.ems * 12
    column = min(140, max(66, label + (40 if namer.problem.names else 32)))
    columns = (width - gutter(width)) / column
    if columns < 7:
        columns = min(7, (width - gutter(width)) / min(120, max(48, label + 24)))
    rows = max(height / _ROW_HEIGHT, min(7, height / _LOWEST_ROW))
    return Room(
        max(2, int(min(_LARGEST_ROOM.columns, columns) / scale)),
        max(3, int(min(_LARGEST_ROOM.rows, rows) / scale)),
    )


def _paint_cone(picture: Picture, scene: ConeScene, moment: Moment, emphasis: Emphasis) -> None:
    state = moment.state
    picture.box(*scene.frame[:4], Ink.WELL, 7)
    if emphasis.cut is not None:
        cut.draw_cone_cut(picture, scene, emphasis)
        cut.draw_cone_cut_name(picture, scene, len(emphasis.resolved - scene.index.keys()))
    level = state.level
    earlier = {node.literal for node in scene.nodes if node.level < level}
    draw_edges(picture, scene, emphasis, moment.selection, set())
    draw_nodes(picture, scene, emphasis, moment.selection, earlier)
    tags.draw_cone_tags(picture, scene, emphasis, state, not moment.hurried)


def _paint_lanes(
    picture: Picture, scene: GridScene, moment: Moment, emphasis: Emphasis, selection: Selection
) -> None:
    state, nodes = moment.state, scene.nodes
    faded = _bystanders(nodes) if state.conflict >= 0 and scene.part == Part.WHOLE else set()
    course = draw_lanes(picture, scene, state.level)
    if emphasis.cut is not None:
        course = cut.draw_grid_cut(picture, scene, emphasis.cut)
    pens = draw_edges(picture, scene, emphasis, selection, faded)
    draw_nodes(picture, scene, emphasis, selection, faded)

    clearing = Clearing(scene, course)
    draw_lane_names(picture, scene, state, clearing)
    roles = {
        number: role
        for number, node in enumerate(nodes)
        if (role := tags.role_of(node, emphasis, state))
    }
    tags.place_tags(picture, scene, roles.items(), clearing)
    unnamed = draw_labels(picture, scene, pens, clearing)
    reasons = (
        (number, tags.reason_of(node, emphasis))
        for number, node in enumerate(nodes)
        if node.reason >= 0 and node.position < emphasis.undone_from and number not in roles
        and (number in unnamed or not node.parents)
    )  # fmt: skip
    tags.place_tags(picture, scene, reasons, clearing)
    if emphasis.cut is not None:
        cut.draw_cut_name(picture, scene, course, clearing)


def _bystanders(nodes: tuple[Node, ...]) -> set[int]:
    """The nodes that have no part in the conflict, which is the last of them."""
    needed = {BOTTOM}
    for node in reversed(nodes):
        if node.literal in needed:
            needed.update(node.parents)
    return {node.literal for node in nodes} - needed
