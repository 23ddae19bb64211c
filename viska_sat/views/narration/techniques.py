"""Sentences for what a real solver adds: watches, scores, restarts and simplification."""

from viska_sat.drawing.lettering import count_of
from viska_sat.drawing.palette import Ink
from viska_sat.events import kinds as e
from viska_sat.views.narration import reasoning
from viska_sat.views.narration.terms import Sentence, Terms, listed

_RESTARTS = {
    "alternating": "So many conflicts in one region suggest that early guesses were bad.",
    "geometric": "This run has used up its conflicts; the next gets twice as many.",
    "luby": "This run has used up the conflicts that Luby's sequence gave it.",
    "glucose": "Recent learnt clauses have a worse LBD than usual, so this region looks poor.",
}
_PHASES = {
    e.Phases.ORIGINAL: "its starting value again",
    e.Phases.INVERTED: "the opposite of its starting value",
    e.Phases.BEST: "its value on the longest trail that had no conflict",
    e.Phases.LOCAL_SEARCH: "its value in the best assignment that a random walk found",
    e.Phases.XOR_SOLUTION: "its value in the solution that Gaussian elimination found",
    e.Phases.TRUE_ROW: "its value in a row of the truth table that satisfies every clause",
}
_LABELS = {
    e.Cause.REDUCTION: "Reduce",
    e.Cause.ROOT_VALUES: "Simplify",
    e.Cause.SUBSUMPTION: "Subsume",
    e.Cause.ELIMINATION: "Eliminate",
    e.Cause.VIVIFICATION: "Vivify",
    e.Cause.PROOF: "Proof",
    e.Cause.SUBSTITUTION: "Substitute",
    e.Cause.CONGRUENCE: "Same gate",
    e.Cause.SWEEPING: "Sweep",
    e.Cause.COUNTING: "Count",
    e.Cause.PARITY: "Parity",
    e.Cause.SYMMETRY: "Symmetry",
    e.Cause.TRUTH_TABLE: "Table",
    e.Cause.PRUNING: "Prune",
    e.Cause.ADDED: "Add",
    e.Cause.RESTORED: "Restore",
}


def watch_moved(terms: Terms, event: e.WatchMoved) -> Sentence:
    old, new = event.old.to_dimacs(), event.new.to_dimacs()
    is_true = terms.state.value(new) > 0
    return Sentence(
        "Watch",
        Ink.MUTED,
        f"{terms.literal(old)} became false, so {terms.clause(event.clause_id)} moves its watch to "
        f"{terms.literal(new)}, which is {'true' if is_true else 'free'}. The clause needs no look "
        "until a watched literal turns false.",
    )


def score_bumped(terms: Terms, event: e.ScoreBumped) -> Sentence:
    literal = event.lit.to_dimacs()
    heuristic = terms.switch("decisions")
    if -10 < event.log_score < 20:
        score = f"{2**event.log_score:,.{2 if event.log_score < 7 else 0}f}"
    else:
        score = f"2^{event.log_score:.1f}"
    part = "took part in this conflict"
    if heuristic.startswith("vsids"):
        part = "is in the clause being learnt"
    return Sentence(
        "Bump",
        Ink.DECISION,
        f"{terms.literal(literal)} {part}, so its score rises to {score}. High scores are decided "
        "first, and each conflict adds more than the last, so recent ones count most.",
    )


def restart(terms: Terms, event: e.Restart) -> Sentence:
    policy = terms.switch("restarts")
    why = _RESTARTS.get(policy, "Early guesses may have been bad ones.")
    what = "undo every decision, but keep the learnt clauses and scores"
    if event.level:
        what = f"go back to level {event.level}, as the decisions up to it would be taken again"
    return Sentence("Restart", Ink.DECISION, f"{why} Restart: {what}.")


def order_changed(terms: Terms, event: e.OrderChanged) -> Sentence:
    if event.order is e.Order.BY_SCORES:
        text = "Decisions follow the scores again, which remember more conflicts than the queue."
        return Sentence("Scores", Ink.DECISION, text)
    return Sentence(
        "Queue",
        Ink.DECISION,
        "Decisions now follow a queue. Each conflict moves its variables to the front, which "
        "shows as the top score, so the search stays close to the latest conflict.",
    )


def rephased(terms: Terms, event: e.Rephased) -> Sentence:
    return Sentence(
        "Rephase",
        Ink.DECISION,
        "To steer the search somewhere new, a decision on a variable will now prefer "
        f"{_PHASES[event.phases]}.",
    )


def clause_derived(terms: Terms, event: e.ClauseDerived) -> Sentence:
    literals = event.clause.to_dimacs()
    new = terms.clause(terms.state.next_clause_id - 1, literals)
    label = _LABELS[event.cause]
    if told := reasoning.derivation(terms, event, new):
        text = told
    elif not literals:
        text = "The empty clause follows from the clauses so far, and nothing can satisfy it."
    elif event.replaces is not None:
        kept = set(literals)
        lost = [literal for literal in terms.state.clause(event.replaces) if literal not in kept]
        what = count_of(len(lost), "literal")
        if 0 < len(lost) <= terms.most // 2:
            what = listed([terms.literal(literal) for literal in lost])
        why = {
            e.Cause.ROOT_VALUES: "A literal that is false at level 0 is false for good.",
            e.Cause.SUBSUMPTION: "Resolving it with a clause that differs in one sign shortens it.",
            e.Cause.VIVIFICATION: "Assuming just these literals false already leads to a conflict.",
        }.get(event.cause, "The shorter clause follows from the others.")
        text = f"c{event.replaces + 1} loses {what} and becomes {new}. {why}"
        label = "Strengthen" if event.cause is e.Cause.SUBSUMPTION else label
    elif event.cause is e.Cause.ELIMINATION:
        text = (
            f"Add {new}, the resolvent of two clauses that hold a variable with opposite signs. "
            "With all such resolvents, that variable is no longer needed."
        )
    elif event.cause is e.Cause.PROOF and (own := _proofs_own(terms, literals)):
        text = (
            f"The proof adds {new}. {terms.variable(own)} is not in the formula: the solver "
            "brought it in to stand for a combination of others."
        )
    elif event.cause is e.Cause.PROOF:
        text = f"The proof adds {new}, which its solver derived from the clauses before it."
    else:
        text = f"Add {new}, which follows from the other clauses by unit propagation."
    return Sentence(label, Ink.LEARNT, text)


def _proofs_own(terms: Terms, literals: list[int]) -> int:
    from viska_sat.runner.proofs.added_variables import is_added_by_proof

    return next((literal for literal in literals if is_added_by_proof(terms.problem, literal)), 0)


def clauses_deleted(terms: Terms, event: e.ClausesDeleted) -> Sentence:
    ids = event.clause_ids
    what = count_of(len(ids), "learnt clause" if event.cause is e.Cause.REDUCTION else "clause")
    if len(ids) == 1:
        what = terms.clause(ids[0])
    elif 1 < len(ids) <= terms.most:
        what = listed([f"c{clause_id + 1}" for clause_id in ids])
    it = "it" if len(ids) == 1 else "each"
    worst = "long ones" if terms.switch("deletion") == "size" else "unused ones with a high LBD"
    why = {
        e.Cause.REDUCTION: f"learnt clauses slow propagation, and {worst} seldom help. "
        "They follow from the formula, so no solution is gained or lost",
        e.Cause.ROOT_VALUES: f"{it} is satisfied for good by a literal that is true at level 0",
        e.Cause.SUBSUMPTION: f"{it} holds all the literals of another clause, so says nothing new",
        e.Cause.ELIMINATION: f"{it} holds a variable that is being eliminated",
        e.Cause.VIVIFICATION: f"propagation shows that the other clauses already imply {it}",
        e.Cause.PRUNING: "the clause just learnt is a part of it, so it says nothing new",
        e.Cause.PROOF: "the rest of the proof can do without",
        e.Cause.SUBSTITUTION: f"with equivalent literals written as one, {it} says nothing new",
    }.get(event.cause, f"the other clauses already imply {it}")
    return Sentence(_LABELS[event.cause], Ink.MUTED, f"Delete {what}: {why}.")


def variable_eliminated(terms: Terms, event: e.VariableEliminated) -> Sentence:
    gone = count_of(event.removed, "clause")
    how = f"{count_of(event.added, 'resolvent')} took the place of its {gone}"
    if not event.removed:
        how = "it stands in no clause"
    elif not event.added:
        how = f"its {gone} can always be satisfied by the right value for it"
    return Sentence(
        "Eliminate",
        Ink.LEARNT,
        f"{terms.variable(event.idx + 1)} is eliminated: {how}. The search ignores it, and its "
        "value is worked out at the end.",
    )
