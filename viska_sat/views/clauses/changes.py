"""What the last step did to the clauses: the tags in the list, and the card under it."""

from typing import NamedTuple

from viska_sat.drawing.lettering import count_of
from viska_sat.drawing.palette import Ink
from viska_sat.events import kinds as e
from viska_sat.formula.types import Status
from viska_sat.views.algorithms import choice_of
from viska_sat.views.card import Card
from viska_sat.views.chip_rows import ChipRow
from viska_sat.views.glossary import GLOSSARY
from viska_sat.views.view import Moment


class Tag(NamedTuple):
    """Why a clause stands out at this step."""

    word: str
    ink: Ink
    meaning: str
    #: The literal that the step is about, and one that has just lost its watch.
    literal: int = 0
    old_watch: int = 0


_DELETIONS = {
    e.Cause.ROOT_VALUES: "Satisfied for good at level 0.",
    e.Cause.SUBSUMPTION: "Subsumed by another clause.",
    e.Cause.ELIMINATION: "For the elimination of a variable.",
    e.Cause.VIVIFICATION: "Vivification: the others imply it.",
    e.Cause.PRUNING: "The clause just learnt is a part of it.",
    e.Cause.PROOF: "The proof needs no more of it.",
    e.Cause.SUBSTITUTION: "Needless once equal literals are one.",
    e.Cause.CONGRUENCE: "Congruence: the others imply it.",
    e.Cause.SWEEPING: "Sweeping: the others imply it.",
}
_DERIVATIONS = {
    e.Cause.ROOT_VALUES: "A literal false at level 0 is false for good.",
    e.Cause.SUBSUMPTION: "Subsumption: another clause differs in one sign.",
    e.Cause.ELIMINATION: "A resolvent, to eliminate a variable.",
    e.Cause.VIVIFICATION: "Vivification: propagation shows that these suffice.",
    e.Cause.PROOF: "The next line of the proof.",
    e.Cause.SUBSTITUTION: "Substitution: one literal stands for its equals.",
    e.Cause.CONGRUENCE: "Congruence: like gates have equal outputs.",
    e.Cause.SWEEPING: "Sweeping: the nearby clauses imply it.",
    e.Cause.COUNTING: "Counting: more is needed than there is room for.",
    e.Cause.PARITY: "Parity: the XOR constraints add up to 0 = 1.",
    e.Cause.SYMMETRY: "Symmetry: one case stands for its mirror images.",
    e.Cause.TRUTH_TABLE: "Truth table: no row is true.",
}
# A card's title, its cause, and what the event's size counts.
_STRUCTURES = {
    e.Cause.COUNTING: ("Too little room", "Each needs a true literal, from {}.", "group"),
    e.Cause.PARITY: ("The sum is 0 = 1", "They spell out {}.", "XOR constraint"),
    e.Cause.SYMMETRY: ("Literals are alike", "Symmetry saves {}.", "case"),
    e.Cause.TRUTH_TABLE: ("No row is true", "All values of {} end in a conflict.", "input"),
}
_MOST_ROWS, _MOST_COMPARED = 4, 40
_NEW = Tag("new", Ink.LEARNT, "The latest clause that the solver added.")


def tags_of(moment: Moment) -> dict[int, Tag]:
    """The clauses in play. The first is the one to keep in sight."""
    state = moment.state
    tags: dict[int, Tag] = {}
    if moment.blamed:
        return tags
    match state.last_event:
        case e.Propagate(idx, assign, reason):
            meaning = "All its other literals are false, so it forces the ringed one."
            tags[reason] = Tag("forces", Ink.TRUE, meaning, idx + 1 if assign else -idx - 1)
        case e.Resolve(lit, reason):
            tags[reason] = Tag("reason", Ink.LEARNT, GLOSSARY["reason"], lit.to_dimacs())
        case e.LiteralMinimised(lit) if (reason := state.reason_of(lit.to_dimacs())) >= 0:
            tags[reason] = Tag("reason", Ink.LEARNT, GLOSSARY["reason"], -lit.to_dimacs())
        case e.WatchMoved(clause_id, old, new):
            meaning = GLOSSARY["watch"]
            tags[clause_id] = Tag("watch", Ink.GOOD, meaning, new.to_dimacs(), old.to_dimacs())
        case e.ClauseDerived() | e.LearntClause():
            tags[state.next_clause_id - 1] = _NEW
        case e.BacktrackTo() if state.analysis and state.analysis.learnt >= 0:
            tags[state.analysis.learnt] = _NEW
        case e.Eval(Status.UNSATISFIED) if (false := state.first_false_clause()) >= 0:
            tags[false] = Tag("false", Ink.CONFLICT, GLOSSARY["conflict"])
    if state.conflict >= 0:
        tags.setdefault(state.conflict, Tag("conflict", Ink.CONFLICT, GLOSSARY["conflict"]))
    return tags


def clauses_card(moment: Moment) -> Card | None:
    name = moment.problem.literal_name
    match moment.state.last_event:
        case e.WatchMoved(clause_id, old, new):
            was, now = name(old.to_dimacs()), name(new.to_dimacs())
            return Card(
                f"Watch from {was} to {now}", f"{was} turned false in c{clause_id + 1}.", Ink.GOOD
            )
        case e.ClauseDerived() as event:
            return _derivation(moment, event)
        case e.ClausesDeleted() as event:
            return _deletion(moment, event)
        case e.StructureFound() as event:
            return _structure(moment, event)
        case e.Eval(Status.SATISFIED):
            return Card("All are satisfied", "Each has a true literal.", Ink.GOOD)
    return None


def _derivation(moment: Moment, event: e.ClauseDerived) -> Card:
    new, kept = moment.state.next_clause_id - 1, event.clause.to_dimacs()
    cause = _DERIVATIONS.get(event.cause, "It follows from the others.")
    if event.replaces is None:
        return Card(f"Derive c{new + 1}", cause, Ink.LEARNT)
    old, before = event.replaces, moment.state.clause(event.replaces)
    lost, meaning = set(before).difference(kept), "It is replaced, less its brighter literals."
    rows = [
        ChipRow(f"was c{old + 1}", Ink.MUTED, before, len(before), meaning, old, lost),
        ChipRow(f"now c{new + 1}", Ink.LEARNT, kept, len(kept), GLOSSARY["derived"], new),
    ]
    if event.cause is e.Cause.SUBSTITUTION:
        return Card(f"Rewrite c{old + 1}", cause, Ink.LEARNT, rows)
    return Card(f"Shorten c{old + 1} by {count_of(len(lost), 'literal')}", cause, Ink.LEARNT, rows)


def _structure(moment: Moment, event: e.StructureFound) -> Card:
    title, cause, unit = _STRUCTURES[event.cause]
    meaning = f"The argument rests on it. Such clauses in all: {len(event.clause_ids):,}."
    clauses = {at: moment.state.clause(at) for at in event.clause_ids[:_MOST_ROWS]}
    rows = [
        ChipRow(f"c{at + 1}", Ink.MUTED, literals, len(literals), meaning, at)
        for at, literals in clauses.items()
    ]
    if event.clause_ids:
        title = f"{title}: {count_of(len(event.clause_ids), 'clause')}"
    return Card(title, cause.format(count_of(event.size, unit)), Ink.LEARNT, rows)


def _deletion(moment: Moment, event: e.ClausesDeleted) -> Card:
    state, ids = moment.state, event.clause_ids
    worst = "Long"
    if choice_of(moment.spec, "deletion") != "size":
        worst = "Unused, high-LBD"
    cause = _DELETIONS.get(event.cause, f"{worst} learnt clauses slow propagation.")
    clauses = {clause_id: state.clause(clause_id) for clause_id in ids[:_MOST_COMPARED]}

    def at_fault(literals: list[int]) -> list[int]:
        if event.cause is e.Cause.ROOT_VALUES:
            return [literal for literal in literals if state.value(literal) > 0]
        # Learnt clauses go in one batch, for many variables at once.
        if event.cause is not e.Cause.ELIMINATION or len(ids) > _MOST_COMPARED:
            return []
        shared = [it for it in literals if all(it in one or -it in one for one in clauses.values())]
        return shared if len(shared) == 1 else []

    meaning = f"This step deleted it. Clauses deleted in all: {len(ids):,}."
    rows = [
        ChipRow(f"c{at + 1}", Ink.MUTED, literals, len(literals), meaning, at, at_fault(literals))
        for at, literals in list(clauses.items())[:_MOST_ROWS]
    ]
    if event.cause is e.Cause.ELIMINATION and rows and rows[0].marked:
        cause = f"For the elimination of {moment.problem.variable_name(*rows[0].marked)}."
    what = f"c{ids[0] + 1}" if len(ids) == 1 else count_of(len(ids), "clause")
    return Card(f"Delete {what}", cause, Ink.LEARNT, rows)
