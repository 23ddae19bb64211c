"""The sentence for a decision: who took it, and why this literal."""

from decimal import Decimal
from fractions import Fraction

from viska_sat.drawing.lettering import count_of
from viska_sat.drawing.palette import Ink
from viska_sat.events import kinds as e
from viska_sat.solvers.catalogue import SOLVERS
from viska_sat.solvers.textbook.decision_rules import SCORING_RULES, leaders
from viska_sat.views.narration.terms import Sentence, Terms, signed, truth

#: With more clauses, only the decided literal is scored, so ties go untold.
_MOST_SCORED_CLAUSES = 400


def decide(terms: Terms, event: e.Decide) -> Sentence:
    state, literal = terms.state, signed(event.idx, event.assign)
    fact, level = terms.fact(literal), state.level
    if state.is_second_branch(literal):
        failed = (
            "That guess failed" if terms.puzzle else f"Making {terms.setting(-literal)} failed here"
        )
        text = f"{failed}, so level {level} now tries the other value: {fact}."
    elif _is_users_choice(terms, literal):
        text = f"You chose this decision: {fact}. It opens level {level}."
    elif terms.spec.solver == "brute-force":
        text = f"Brute force takes the next variable, without a look at the clauses: {fact}."
    elif terms.spec.solver not in SOLVERS:
        text = f"The solver guesses that {fact}, which opens level {level}."
    elif (rule := terms.switch("decisions")) in SCORING_RULES:
        text = f"The solver guesses that {fact}, which opens level {level}. "
        text += _by_score(terms, rule, literal)
    else:
        text = (
            f"No clause forces a value, so the solver guesses that {fact}, which opens level "
            f"{level}. {_why_this_one(terms, literal)}"
        )
    return Sentence("Decide", Ink.DECISION, text)


def _is_users_choice(terms: Terms, literal: int) -> bool:
    before, now = terms.state.choices_used(True), terms.state.choices_used(False)
    return any(choice.literal == literal for choice in terms.spec.choices[before:now])


def _why_this_one(terms: Terms, literal: int) -> str:
    phases = terms.switch("phases") or "fixed"
    if terms.switch("decisions") == "ordered":
        which = f"It takes {_first_in_order(terms, literal)}"
    elif terms.switch("decisions") == "vsids-literals":
        return "It goes by the free literal with the top score."
    else:
        which = "It takes the free variable with the top score"
    if phases == "fixed" or not terms.state.counters.conflicts:
        return f"{which}, and tries {truth(literal)} first."
    return f"{which}, and the value that it {'last had' if phases == 'saved' else 'remembers'}."


def _first_in_order(terms: Terms, literal: int) -> str:
    if str(abs(literal)) in terms.switch("order").replace(",", " ").split():
        return "the first free variable of the given order"
    return "the lowest free variable"


def _by_score(terms: Terms, rule: str, literal: int) -> str:
    sees_all = terms.state.live_count <= _MOST_SCORED_CLAUSES
    clauses = _open_clauses_before(terms, literal, sees_all)
    if not sees_all:
        clauses = [clause for clause in clauses if literal in clause]
    if not clauses:
        return (
            f"No clause is open, so it takes {_first_in_order(terms, literal)}, and tries "
            f"{truth(literal)} first."
        )
    scores, name = SCORING_RULES[rule](clauses), terms.literal(literal)
    score = scores.get(literal, 0)
    if rule == "dlis":
        text = f"DLIS: {name} is in {count_of(int(score), 'open clause')}"
    elif rule == "moms":
        size = count_of(min(map(len, clauses)), "free literal")
        text = f"MOMs: {name} is in {score:,} of the shortest open clauses ({size})"
    else:
        text = f"Jeroslow-Wang: over its open clauses, {name} has a sum of {_number(score)}"
    best = leaders(scores)
    if literal not in best:
        return f"{text}."
    rivals = sorted((other for other in best if other != literal), key=abs)
    if not rivals:
        return f"{text}, and no literal scores higher."
    if rivals == [-literal]:
        return f"{text}. {terms.literal(-literal)} ties, and {truth(literal)} comes first."
    who = f"{terms.literal(rivals[0])} ties" if len(rivals) == 1 else f"{len(rivals):,} others tie"
    return f"{text}, the top score. {who}; the order decides."


def _open_clauses_before(terms: Terms, decided: int, sees_all: bool) -> list[list[int]]:
    """As the rule saw them, when the variable of `decided` was still free."""
    state, variable, found = terms.state, abs(decided), []
    for clause_id in state.find_clauses("any", () if sees_all else (variable,)):
        values = {x: 0 if abs(x) == variable else state.value(x) for x in state.clause(clause_id)}
        if 1 not in values.values():
            found.append([literal for literal, value in values.items() if not value])
    return found


def _number(score: int | Fraction) -> str:
    if score.denominator <= 1024:
        return str(score)
    return f"{Decimal(score.numerator) / score.denominator:.4g}"
