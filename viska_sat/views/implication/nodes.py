"""Painting the lanes, the nodes, and the tags under some of them."""

from __future__ import annotations

from viska_sat.drawing.lettering import text_width
from viska_sat.drawing.palette import Ink
from viska_sat.drawing.picture import CENTRE, Picture
from viska_sat.state.search_state import DECISION, PURE, SearchState
from viska_sat.views.chips import draw_bottom
from viska_sat.views.implication.emphasis import Emphasis
from viska_sat.views.implication.excerpt import BOTTOM, Node
from viska_sat.views.implication.grid import Lane
from viska_sat.views.implication.naming import SMALLEST_TEXT
from viska_sat.views.implication.scene import Obstacle, Scene
from viska_sat.views.view import Selection


def draw_lanes(picture: Picture, scene: Scene) -> None:
    left, top, width, _, scale = scene.frame
    for lane in scene.grid.lanes:
        y = top + lane.first_row * scene.row_height
        height = lane.rows * scene.row_height
        gap = 4 if scene.row_height > 90 else 2
        picture.box(left, y + gap, width, height - 2 * gap, Ink.WELL, 7)
        if scale >= 0.75 or height >= 40:
            x = max(left, 0) + 8
            for line, words in enumerate(_lane_name(lane)):
                picture.text(x, y + 13 + gap + 14 * line, words, Ink.MUTED, 12)
            if lane.first_level == lane.last_level:
                picture.spot(x - 8, y, 60, height, ("level", lane.last_level))


def _lane_name(lane: Lane) -> tuple[str, ...]:
    first, last = lane.first_level, lane.last_level
    if lane.earlier and first == last < 1000:
        return (f"Level {last}", "earlier")
    if lane.earlier and not lane.first_row:
        return ("Earlier",)
    if first != last:
        return ("Levels", f"{first}–{last}")
    return (f"Level {last}",) if last < 1000 else ("Level", str(last))


def draw_tags(
    picture: Picture, scene: Scene, emphasis: Emphasis, state: SearchState
) -> list[Obstacle]:
    if scene.text_size < SMALLEST_TEXT:
        return []
    roomy = scene.half_height > 19
    drop, size = (scene.half_height + 19, 13) if roomy else (scene.half_height + 13, 11)
    tags = []
    for node, x, y in zip(scene.nodes, scene.xs, scene.ys, strict=True):
        is_uip = node.literal == emphasis.first_uip
        if is_uip or node.literal in emphasis.minimised:
            tag, ink = "first UIP" if is_uip else "minimised", Ink.LEARNT
        elif not node.parents and (tag := _origin(node, state)):
            ink = Ink.MUTED
        else:
            continue
        half, y = text_width(tag, size) / 2 + 2, y + drop
        picture.box(x - half, y - size / 2 - 1, 2 * half, size + 2, Ink.WELL, 4, alpha=0.9)
        picture.text(x, y, tag, ink, size, CENTRE, bold=is_uip)
        if ink == Ink.MUTED and node.reason >= 0:
            picture.spot(x - half, y - 7, 2 * half, 14, ("clause", node.reason))
        tags.append(Obstacle(x, y, half))
    return tags


def _origin(node: Node, state: SearchState) -> str:
    """Why a node without edges in has its value, where its shape does not say."""
    if node.reason >= 0:
        return f"c{node.reason + 1}"
    if node.reason == DECISION:
        return "2nd branch" if state.is_second_branch(node.literal) else ""
    return "pure" if node.reason == PURE else ""


def draw_nodes(
    picture: Picture, scene: Scene, emphasis: Emphasis, selection: Selection, faded: set[int]
) -> None:
    half = scene.half_height
    gap = min(6.0, 1.2 + half / 6)
    ring = 2.4 if half > 17 else 1.8
    box = picture.box
    for node, (lines, size, across), x, y in zip(
        scene.nodes, scene.names, scene.xs, scene.ys, strict=True
    ):
        if not (-across < x < picture.width + across and -half < y < picture.height + half):
            continue
        literal = node.literal
        ink, radius = Ink.TRUE, half
        if literal == BOTTOM:
            ink = Ink.CONFLICT
        elif node.reason == DECISION:
            ink, radius = Ink.DECISION, half / 4
        left, top, width, height = x - across, y - half, 2 * across, 2 * half

        lit = abs(literal) in selection.variables
        ringed = literal in emphasis.ringed
        if literal == emphasis.stressed:
            out = 2 * gap + 1
            glow = (left - out, top - out, width + 2 * out, height + 2 * out)
            box(*glow, emphasis.ink, radius + out, alpha=0.28)
        if ringed or lit:
            out = gap + ring / 2
            rim = (left - out, top - out, width + 2 * out, height + 2 * out)
            box(*rim, Ink.WELL, radius + out, Ink.TEXT if lit else Ink.LEARNT, ring)
            if ringed and lit:
                out -= ring
                rim = (left - out, top - out, width + 2 * out, height + 2 * out)
                box(*rim, Ink.NONE, radius + out, Ink.LEARNT, ring)

        lettering = Ink.ON_FILL
        if literal in faded or literal in emphasis.minimised:
            box(left, top, width, height, Ink.WELL, radius)
            box(left, top, width, height, ink, radius, alpha=0.28)
            lettering = Ink.TEXT
        else:
            box(left, top, width, height, ink, radius)
        if literal == BOTTOM:
            draw_bottom(picture, x, y, half * 0.75, lettering)
            picture.spot(left, top, width, height, ("clause", node.reason))
        else:
            y -= 0.6 * size * (len(lines) - 1)
            for line in lines:
                picture.text(x, y, line, lettering, size, CENTRE)
                y += 1.2 * size
            picture.spot(left, top, width, height, ("literal", literal))
