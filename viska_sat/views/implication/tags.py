"""The word under a node: its part in this step, its level, or the clause that forced it."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from viska_sat.drawing.lettering import text_width
from viska_sat.drawing.palette import Ink
from viska_sat.drawing.picture import CENTRE, Picture, Target
from viska_sat.events import kinds as events
from viska_sat.state.search_state import DECISION, FORGOTTEN, PURE, SearchState
from viska_sat.views.glossary import GLOSSARY
from viska_sat.views.implication.clearing import Clearing
from viska_sat.views.implication.cone_scene import ConeScene
from viska_sat.views.implication.emphasis import Emphasis
from viska_sat.views.implication.excerpt import Node
from viska_sat.views.implication.naming import SMALLEST_TEXT
from viska_sat.views.implication.scene import Scene


class Tag(NamedTuple):
    words: str
    ink: Ink = Ink.MUTED
    #: Its entry in the glossary.
    term: str = "reason"
    target: Target | None = None
    #: It tells the step, so it is drawn even where it must hide an edge.
    vital: bool = False


def role_of(node: Node, emphasis: Emphasis, state: SearchState) -> Tag | None:
    """What the step or the analysis makes of a node."""
    literal, event = node.literal, state.last_event
    is_stressed = literal == emphasis.stressed
    if is_stressed and emphasis.is_bump:
        return Tag("bumped", Ink.LEARNT, "bump", vital=True)
    if literal == emphasis.uip:
        return Tag(emphasis.uip_name, Ink.LEARNT, "UIP", vital=True)
    if literal in emphasis.minimised:
        ink = Ink.LEARNT if is_stressed else Ink.MUTED
        return Tag("minimised", ink, "minimisation", vital=is_stressed)
    if node.position == emphasis.undone_from and isinstance(event, events.Backtrack):
        return Tag("undone", Ink.TEXT, "backtrack", vital=True)
    if node.position >= emphasis.undone_from:
        return None
    if literal and node.reason in emphasis.assumed:
        return Tag("assumed", Ink.DECISION, "assumption", ("clause", node.reason), is_stressed)
    if node.reason == DECISION and state.is_second_branch(literal):
        return Tag("flipped", term="flipped", vital=is_stressed)
    return Tag("pure", term="pure literal", vital=is_stressed) if node.reason == PURE else None


def reason_of(node: Node, emphasis: Emphasis) -> Tag:
    if node.reason == DECISION:
        return Tag("decided", term="decision")
    if node.reason == FORGOTTEN:
        return Tag("fixed", term="fixed")
    is_stressed = node.literal == emphasis.stressed
    ink = emphasis.ink if is_stressed else Ink.MUTED
    term = "reason" if node.literal else "conflict"
    return Tag(f"c{node.reason + 1}", ink, term, ("clause", node.reason), is_stressed)


def draw_cone_tags(
    picture: Picture, scene: ConeScene, emphasis: Emphasis, state: SearchState, all_of_them: bool
) -> None:
    """The layout has kept room under every node."""
    size, level = round(11 * scene.unit), state.level
    if size < SMALLEST_TEXT:
        return
    for node, x, y in zip(scene.nodes, scene.xs, scene.ys, strict=True):
        is_stressed = node.literal == emphasis.stressed
        if not (all_of_them or is_stressed or node.literal == emphasis.uip):
            continue
        tag = role_of(node, emphasis, state)
        if tag is None or tag.term == "flipped":
            if node.level == level or is_stressed:
                tag = reason_of(node, emphasis)
            else:
                tag = Tag(f"level {node.level}", term="level", target=("level", node.level))
        _draw_tag(picture, tag, x, y + 23 * scene.unit, size)


def place_tags(
    picture: Picture, scene: Scene, tags: Iterable[tuple[int, Tag]], clearing: Clearing
) -> None:
    """Each goes under its node, or wherever else beside it no edge runs."""
    chosen = sorted(tags, key=lambda pair: not pair[1].vital)
    if not chosen or scene.text_size < SMALLEST_TEXT:
        return
    drop, size = (19, 13) if scene.half_height > 19 else (13, 11)
    numbers = [number for number, _ in chosen]
    halves = np.array([text_width(tag.words, size) / 2 + 2 for _, tag in chosen])
    beside = halves + np.array(scene.half_widths)[numbers] + 8
    places = (
        scene.centres[numbers, None]
        + 1j * (scene.half_height + drop) * np.array([1, -1, 1, 1, -1, -1, 0, 0])
        + halves[:, None] * np.array([0, 0, -1, 1, -1, 1, 0, 0])
        + beside[:, None] * np.array([0, 0, 0, 0, 0, 0, -1, 1])
    )
    clear = clearing.clear(places, halves)
    for (_, tag), half, points, usable in zip(
        chosen, halves.tolist(), places.tolist(), clear.tolist(), strict=True
    ):
        # A clause's name further off could be taken for an edge's.
        tried = None if tag.vital or not tag.target else 2
        place = clearing.take(points[:tried], usable[:tried], half)
        if place is None and tag.vital:
            inside = [point.imag < scene.frame.top + scene.frame.height - 6 for point in points]
            if (place := clearing.take(points, inside, half)) is not None:
                picture.box(place.real - half, place.imag - 8, 2 * half, 16, Ink.WELL, 4)
        if place is not None:
            _draw_tag(picture, tag, place.real, place.imag, size)


def _draw_tag(picture: Picture, tag: Tag, x: float, y: float, size: int) -> None:
    picture.text(x, y, tag.words, tag.ink, size, CENTRE, bold=tag.vital)
    area = (x - 2.3 * size, y - 0.6 * size, 4.6 * size, 1.2 * size)
    picture.explain(*area, GLOSSARY[tag.term])
    if tag.target:
        picture.spot(*area, tag.target)
