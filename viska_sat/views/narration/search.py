"""Sentences for the search itself: propagating, failing, undoing and the verdict."""

from viska_sat.drawing.lettering import count_of
from viska_sat.drawing.palette import Ink
from viska_sat.events import kinds as e
from viska_sat.events.results import Result, Sat
from viska_sat.formula.types import Status
from viska_sat.formula.verdict import named_values
from viska_sat.solvers.catalogue import solver_title
from viska_sat.views.narration import restrictions
from viska_sat.views.narration.terms import Sentence, Terms, signed, truth

_PLANS = {
    "brute-force": "It will try one full assignment after another until one satisfies them all.",
    "dpll": "It will guess values, follow what they force, and try the other value if one fails.",
    "simple-cdcl": "It will guess values, follow what they force, and learn from each conflict.",
    "cdcl": "It will guess values, follow what they force, and learn from each conflict.",
}


def start(terms: Terms) -> Sentence:
    cnf = terms.problem.cnf
    size = f"{count_of(cnf.num_vars, 'variable')} and {count_of(cnf.num_clauses, 'clause')}"
    plan = _PLANS.get(terms.spec.solver, "It looks for values that satisfy every clause.")
    if terms.problem.asks_validity:
        plan = "They say that the conclusion fails, so any model is a counterexample."
    plan = restrictions.at_start(terms.problem) or plan
    return Sentence(
        "Start", Ink.MUTED, f"{solver_title(terms.spec.solver)} starts on {size}. {plan}"
    )


def overview(terms: Terms) -> Sentence:
    counters = terms.state.counters
    return Sentence(
        "Overview",
        Ink.MUTED,
        f"At full speed the solver reports only totals: {count_of(counters.conflicts, 'conflict')}"
        f", {count_of(counters.restarts, 'restart')} and "
        f"{count_of(counters.decisions, 'decision')} so far. Pause to see each step.",
    )


def caught_up(terms: Terms) -> Sentence:
    state = terms.state
    return Sentence(
        "Detail",
        Ink.MUTED,
        f"After {count_of(state.counters.conflicts, 'conflict')} the solver is at level "
        f"{state.level}, with {count_of(state.trail_length, 'variable')} assigned. "
        "From here it reports every step.",
    )


def propagate(terms: Terms, event: e.Propagate) -> Sentence:
    literal, reason = signed(event.idx, event.assign), event.reason
    if reason in terms.problem.assumed:
        text = f"You assume that {terms.fact(literal)} (c{reason + 1}). It is never taken back."
        return Sentence("Assume", Ink.DECISION, text)
    literals = terms.state.clause(reason)
    learnt = "the learnt " if terms.is_added(reason) and terms.state.born(reason) else ""
    so = (
        terms.fact(literal)
        if terms.puzzle
        else f"{terms.variable(literal)} must be {truth(literal)}"
    )
    if rule := terms.rule(reason, literal):
        text = f"{so[:1].upper()}{so[1:]}, because {rule} (c{reason + 1})."
    elif reason in terms.problem.ruled_out:
        earlier = restrictions.ruled_out_by(terms.problem, reason)
        text = f"All else is as in {earlier}, which c{reason + 1} rules out, so {so}."
    elif len(literals) == 1:
        text = (
            f"{learnt.capitalize()}{terms.clause(reason, literals)} has only one literal, so {so}."
        )
    else:
        text = (
            f"{_given(terms, literals, literal)}, {learnt}{terms.clause(reason, literals)} is "
            f"unit: only {terms.literal(literal)} can still satisfy it, so {so}."
        )
    return Sentence("Propagate", Ink.TRUE, text)


def _given(terms: Terms, literals: list[int], but: int) -> str:
    if len(literals) > max(2, terms.most - 1):
        return f"With {len(literals) - 1:,} of its literals false"
    return f"With {terms.settings([-other for other in literals if other != but])}"


def conflict(terms: Terms, event: e.Conflict) -> Sentence:
    literals = terms.state.clause(event.reason)
    learnt = (
        "the learnt " if terms.is_added(event.reason) and terms.state.born(event.reason) else ""
    )
    clause = learnt + terms.clause(event.reason, literals)
    if rule := terms.rule(event.reason):
        what = f"Now {rule}, so c{event.reason + 1} is false."
    elif event.reason in terms.problem.assumed:
        what = f"You assume that {terms.fact(literals[0])} (c{event.reason + 1}), but it is not so."
    elif event.reason in terms.problem.ruled_out:
        earlier = restrictions.ruled_out_by(terms.problem, event.reason)
        what = f"This is {earlier} again, which c{event.reason + 1} rules out."
    elif not literals:
        what = f"c{event.reason + 1} has no literals, so nothing can satisfy it."
    elif len(literals) < terms.most:
        given = terms.settings([-literal for literal in literals])
        what = f"With {given}, every literal of {clause} is false."
    else:
        what = f"Every literal of {clause} is false."
    if terms.state.level == 0:
        so = "No decision is in force, so there is none to take back."
    elif terms.spec.solver in ("simple-cdcl", "cdcl"):
        so = "The solver will trace this conflict back to its cause."
    else:
        so = "This is a dead end: some decision must be taken back."
    return Sentence("Conflict", Ink.CONFLICT, f"{what} {so}")


def evaluate(terms: Terms, event: e.Eval) -> Sentence:
    state, cnf = terms.state, terms.problem.cnf
    if event.result is Status.SATISFIED:
        text = "Every clause has a true literal, so this assignment satisfies the formula."
        return Sentence("Evaluate", Ink.GOOD, text)
    if event.result is not Status.UNSATISFIED:
        text = "No clause is false, but some have no true literal yet, so the search goes on."
        return Sentence("Evaluate", Ink.MUTED, text)
    false = state.first_false_clause()
    if false < 0:
        text = "This assignment does not satisfy the formula."
    elif rule := terms.rule(false):
        text = f"This assignment fails, because {rule} (c{false + 1})."
    else:
        text = f"This assignment fails: it makes every literal of {terms.clause(false)} false."
    if terms.spec.solver == "brute-force":
        total = f"{2**cnf.num_vars:,}" if cnf.num_vars <= 40 else f"2^{cnf.num_vars}"
        text += f" That is {state.counters.conflicts:,} of {total} tried."
    return Sentence("Evaluate", Ink.CONFLICT, text)


def backtrack(terms: Terms, event: e.Backtrack) -> Sentence:
    state = terms.state
    literal = state.undone[0] if state.undone else event.idx + 1
    undone = terms.literal(literal)
    if state.previous_level > state.level:
        guess = f"that {terms.fact(literal)}" if terms.puzzle else undone
        text = (
            f"Undo the decision {guess}: every way on from it has failed. "
            f"The search is back at level {state.level}."
        )
    elif state.level:
        start = state.level_start(state.level)
        decision = terms.literal(state.trail(start, start + 1)[0])
        text = (
            f"Undo {undone}: it rests on the decision {decision} at level {state.level}, "
            "which led to a dead end."
        )
    else:
        text = f"Undo {undone}, which was set before any decision. No branch is left to try."
    return Sentence("Backtrack", Ink.MUTED, text)


def pure_literal(terms: Terms, event: e.PureLiteral) -> Sentence:
    literal = signed(event.idx, event.assign)
    return Sentence(
        "Pure literal",
        Ink.TRUE,
        f"{terms.literal(literal)} is pure: no clause still unsatisfied holds "
        f"{terms.literal(-literal)}. So making {terms.setting(literal)} can only help, "
        "and needs no guess.",
    )


def branch_skipped(terms: Terms, event: e.BranchSkipped) -> Sentence:
    return Sentence(
        "Skip",
        Ink.LEARNT,
        f"The decision on {terms.variable(event.idx + 1)} had no part in the failure, so its other "
        "value would fail in just the same way. That branch is skipped.",
    )


def root_conflict(terms: Terms, event: e.RootConflict) -> Sentence:
    so = "the formula contradicts itself"
    source = "the formula itself"
    if terms.problem.ruled_out:
        source, so = "the clauses", f"there is no other {restrictions.noun_of(terms.problem)}"
    elif terms.problem.assumed:
        source, so = "the formula and the assumptions,", "they cannot all hold"
    elif terms.problem.asks_validity:
        so = "the conclusion cannot be false while the premises are true"
    return Sentence(
        "Root conflict",
        Ink.CONFLICT,
        f"The conflict is at level 0, where every value follows from {source} and none "
        f"from a guess. So {so}.",
    )


def finish(terms: Terms, event: e.Finish) -> Sentence:
    counters, solver = terms.state.counters, terms.spec.solver
    effort = (
        f"{count_of(counters.decisions, 'decision')} and {count_of(counters.conflicts, 'conflict')}"
    )
    if solver == "brute-force":
        effort = count_of(counters.conflicts + isinstance(event.result, Sat), "full assignment")
    took = f" It took {effort}." if counters.decisions or counters.conflicts else ""
    if terms.problem.is_restricted:
        is_sat = isinstance(event.result, Sat)
        text = restrictions.verdict(terms.problem, is_sat)[1] + took
        return Sentence("SAT", Ink.GOOD, text) if is_sat else Sentence("UNSAT", Ink.CONFLICT, text)
    if terms.problem.asks_validity:
        return _validity(terms, event.result, took)
    if isinstance(event.result, Sat):
        verdict = "The puzzle is solved" if terms.puzzle else "The formula is satisfiable"
        helpers = terms.problem.helpers
        own = len(event.result.assignment.values) - len(helpers)
        model, does = "this assignment", "gives every clause a true literal"
        if 0 < own <= terms.most + 2 and not terms.puzzle:
            literals = map(terms.literal, event.result.assignment.to_dimacs()[:own])
            model = f"the assignment {', '.join(literals)}"
            does = "makes it true" if helpers else does
        return Sentence("SAT", Ink.GOOD, f"{verdict}: {model} {does}.{took}")
    verdict = "The puzzle has no solution" if terms.puzzle else "The formula is unsatisfiable"
    why = "its clauses lead to a contradiction, whatever is guessed"
    if solver == "brute-force":
        why = "every assignment makes some clause false"
    elif solver == "dpll" and counters.decisions:
        why = "every branch of the search ends in a conflict"
    return Sentence("UNSAT", Ink.CONFLICT, f"{verdict}: {why}.{took}")


def _validity(terms: Terms, result: Result, took: str) -> Sentence:
    """The clauses are the premises and the negated conclusion."""
    if not isinstance(result, Sat):
        text = "Valid: no assignment makes the premises true and the conclusion false."
        return Sentence("Valid", Ink.GOOD, text + took)
    values = result.assignment.values
    example = "this assignment"
    if 0 < len(values) - len(terms.problem.helpers) <= terms.most:
        example = ", ".join(named_values(terms.problem, lambda number: bool(values[number - 1])))
    text = f"Not valid: with {example}, the premises are true and the conclusion is false."
    return Sentence("Not valid", Ink.CONFLICT, text + took)
