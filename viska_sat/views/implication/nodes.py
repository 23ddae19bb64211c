"""Painting the nodes."""

from viska_sat.drawing.palette import Ink
from viska_sat.drawing.picture import CENTRE, Picture
from viska_sat.state.search_state import DECISION
from viska_sat.views.chips import draw_bottom
from viska_sat.views.implication.emphasis import Emphasis
from viska_sat.views.implication.excerpt import BOTTOM, Part
from viska_sat.views.implication.scene import Scene
from viska_sat.views.view import Selection

_UNDONE = "Hollow: this step took it back."
_PALE = "Pale: it has no part in the conflict."
_EARLIER = "Pale: it is from an earlier level than the conflict."
_RINGED = "Ringed: its negation is in the clause being learnt."


def draw_nodes(
    picture: Picture, scene: Scene, emphasis: Emphasis, selection: Selection, faded: set[int]
) -> None:
    half = scene.half_height
    gap = min(6.0, 1.2 + half / 6)
    ring = 2.4 if half > 17 else 1.8
    box = picture.box
    why_pale = _EARLIER if scene.part == Part.CONE else _PALE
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
        elif node.reason in emphasis.assumed:
            ink, radius = Ink.DECISION, half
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
        meaning = _RINGED if ringed else ""
        if node.position >= emphasis.undone_from:
            box(left, top, width, height, Ink.PANEL, radius, Ink.FALSE, 1.5)
            lettering, meaning = Ink.MUTED, _UNDONE
        elif literal in faded or literal in emphasis.minimised:
            box(left, top, width, height, Ink.WELL, radius)
            box(left, top, width, height, ink, radius, alpha=0.28)
            lettering = Ink.TEXT
            meaning = f"{why_pale} {meaning}".strip() if literal in faded else ""
        else:
            box(left, top, width, height, ink, radius)
        if meaning:
            picture.explain(left, top, width, height, meaning)
        if literal == BOTTOM:
            draw_bottom(picture, x, y, half * 0.75, lettering)
            picture.spot(left, top, width, height, ("clause", node.reason))
        else:
            y -= 0.6 * size * (len(lines) - 1)
            for line in lines:
                picture.text(x, y, line, lettering, size, CENTRE)
                y += 1.2 * size
            picture.spot(left, top, width, height, ("literal", literal))
