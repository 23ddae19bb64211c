"""The graph's words: why there is none, what the step took back or learnt, and what is hidden."""

from viska_sat.drawing.palette import Ink
from viska_sat.drawing.picture import Picture
from viska_sat.events import kinds as events
from viska_sat.views.footer import draw_footer, has_just_undone, undo_meaning, undo_wordings
from viska_sat.views.glossary import GLOSSARY
from viska_sat.views.implication.emphasis import Emphasis, scheme_of
from viska_sat.views.implication.excerpt import BOTTOM, Part
from viska_sat.views.implication.scene import Scene
from viska_sat.views.view import Moment

_CUTS = {"first-uip": "the first UIP", "last-uip": "the last UIP", "decision": "the decisions"}


def notice(moment: Moment) -> str:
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
    if state.trail_length or state.conflict >= 0 or (has_just_undone(moment) and state.undone):
        return ""
    if state.verdict is not None:
        return "The run has ended with nothing assigned. Go back to see its graphs."
    start = "Nothing is assigned now." if state.step else "Nothing is assigned yet."
    return (
        f"{start} Each decision will appear here as a square, and each value that it forces as "
        "a circle, with arrows from its causes."
    )


def draw_caption(picture: Picture, moment: Moment, scene: Scene, emphasis: Emphasis) -> None:
    """What the step did comes first, and what is hidden follows as far as there is room."""
    hidden = _hidden(moment, scene, emphasis)
    done = [] if scene.part == Part.CHAIN else undo_wordings(moment) or _learnt(moment)
    if done:
        joined = [f"{first} · {second}" for first in done for second in hidden[-2:]]
        meaning = undo_meaning(moment) if has_just_undone(moment) else GLOSSARY["learnt clause"]
        draw_footer(picture, joined or done, Ink.LEARNT, meaning)
    elif hidden:
        meaning = GLOSSARY["cone" if scene.part == Part.CONE else "assignment"]
        draw_footer(picture, hidden, Ink.MUTED, f"{meaning}\nZoom out to see more.")
    elif emphasis.cut is not None:
        rings = "Ringed: the values whose arrows cross the cut"
        wordings = [f"{rings}. Negated, they are the clause so far.", rings, ""]
        draw_footer(picture, wordings, Ink.MUTED, GLOSSARY["cut"])


def _learnt(moment: Moment) -> list[str]:
    analysis = moment.state.analysis
    if not isinstance(moment.state.last_event, events.LearntClause) or analysis is None:
        return []
    name = f"Learnt c{moment.state.next_clause_id}"
    clause = moment.problem.clause_text(analysis.clause, 5)
    cut = f"from the cut at {_CUTS[scheme_of(moment)]}"
    return [f"{name} {cut}: {clause}", f"{name} {cut}", f"{name}: {clause}", name]


def _hidden(moment: Moment, scene: Scene, emphasis: Emphasis) -> list[str]:
    state, part = moment.state, scene.part
    live = [node for node in scene.nodes if node.position < emphasis.undone_from]
    shown = len(live) - any(node.literal == BOTTOM for node in live)
    total = len(moment.selection.variables) if part == Part.CHAIN else state.trail_length
    if shown >= total and part in (Part.WHOLE, Part.TRAIL):
        if not scene.cut_short or len(live) < len(scene.nodes):
            return []
        arrows = f"arrows left out: {sum(scene.cut_short.values()):,}"
        return [f"Every assignment is shown. Dots mark {arrows}.", f"Dots mark {arrows}"]
    counted = f"{shown} of {total:,}"
    text = f"{part.value}: {counted} assignments shown"
    if part == Part.CONE:
        text = f"The cone at level {state.level:,}: {counted} assignments"
    remarks = []
    if unseen := len(emphasis.ringed - scene.index.keys()) if part == Part.CONE else 0:
        remarks.append(f"{unseen:,} of the clause's {len(emphasis.ringed):,} literals hidden")
    if resolved := len(emphasis.resolved - scene.index.keys()):
        remarks.append(f"{resolved:,} resolved nodes hidden")
    if scene.cut_short:
        remarks.append("dots mark arrows left out")
    longer = [" · ".join([text, *remarks[:count]]) for count in range(len(remarks), -1, -1)]
    return [*longer, f"{counted} assignments shown", f"{counted} shown"]
