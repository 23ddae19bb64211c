"""Sentences for reasoning about a formula's structure: equal literals, counts, XORs, symmetry."""

from viska_sat.drawing.lettering import count_of
from viska_sat.drawing.palette import Ink
from viska_sat.events import kinds as e
from viska_sat.views.narration.terms import Sentence, Terms, listed

_REFUTATIONS = {
    e.Cause.COUNTING: "More true literals are needed than there is room for",
    e.Cause.PARITY: "No assignment makes 0 equal to 1",
    e.Cause.SYMMETRY: "The one case that stands for all others has failed",
    e.Cause.TRUTH_TABLE: "Every row of the truth table makes a clause false",
}


def derivation(terms: Terms, event: e.ClauseDerived, new: str) -> str:
    """Empty if the general words for a derived clause will do. `new` names the clause."""
    literals, cause = event.clause.to_dimacs(), event.cause
    if not literals:
        why = _REFUTATIONS.get(cause)
        return f"{why}, so the empty clause follows, and nothing can satisfy it." if why else ""
    if event.replaces is not None:
        return _rewriting(terms, event.replaces, literals, new) * (cause is e.Cause.SUBSTITUTION)
    first, last = terms.literal(-literals[0]), terms.literal(literals[-1])
    match cause, len(literals):
        case e.Cause.CONGRUENCE, 2:
            return (
                f"Gates of one kind with equal inputs have equal outputs, so {first} implies "
                f"{last}. Add {new}, one half of their equivalence."
            )
        case e.Cause.CONGRUENCE, 1:
            return f"With equal literals counted as one, a gate leaves only one value: add {new}."
        case e.Cause.SWEEPING, 2:
            return (
                f"Sweeping: no values for the nearby clauses make {first} true and {last} false. "
                f"Add {new}, one half of an equivalence."
            )
        case e.Cause.SWEEPING, 1:
            return f"Sweeping: no values for the nearby clauses make {first} true, so add {new}."
        case e.Cause.SUBSTITUTION, 1:
            return f"Short clauses lead from {first} to a contradiction, so add {new}."
        case e.Cause.SUBSTITUTION, _:
            return f"Add {new}, which follows once literals that are equivalent count as one."
        case e.Cause.SYMMETRY, _:
            return (
                f"Add {new}. It rules out only mirror images: if the formula has a model, then by "
                "symmetry it has one that satisfies this clause too."
            )
    return ""


def _rewriting(terms: Terms, replaced: int, literals: list[int], new: str) -> str:
    kept = set(literals)
    gone = [terms.literal(one) for one in terms.state.clause(replaced) if one not in kept]
    what = listed(gone) if 0 < len(gone) <= terms.most // 2 else count_of(len(gone), "literal")
    equals = "gives way to an equivalent one" if len(gone) == 1 else "give way to equivalent ones"
    return f"In c{replaced + 1}, {what} {equals}, which makes it {new}."


def variable_substituted(terms: Terms, event: e.VariableSubstituted) -> Sentence:
    equal = terms.literal(event.lit.to_dimacs())
    return Sentence(
        "Substitute",
        Ink.LEARNT,
        f"{terms.variable(event.idx + 1)} is equivalent to {equal}, which has taken its place in "
        "every clause. The search ignores it, and copies its value at the end.",
    )


def structure_found(terms: Terms, event: e.StructureFound) -> Sentence:
    ids = event.clause_ids
    clauses = count_of(len(ids), "clause")
    if 0 < len(ids) <= terms.most:
        clauses = listed([f"c{clause_id + 1}" for clause_id in ids])
    if event.cause is e.Cause.COUNTING:
        label = "Count"
        text = (
            f"Counting: {clauses} each need a true literal of their own. But their literals fall "
            f"into only {count_of(event.size, 'group')}, and at most one in a group can be true."
        )
    elif event.cause is e.Cause.PARITY:
        label = "Parity"
        text = (
            f"Parity: {clauses} spell out {count_of(event.size, 'XOR constraint')}. Add those up, "
            "and every variable cancels, which leaves 0 = 1."
        )
    elif event.cause is e.Cause.TRUTH_TABLE:
        label = "Table"
        text = (
            f"Truth table: once {count_of(event.size, 'input')} have values, propagation does the "
            "rest. All their values were tried, 512 rows at once, and each ended in a conflict."
        )
    else:
        label = "Symmetry"
        text = (
            f"Symmetry: in {clauses}, literals can change places and leave the formula as it is. "
            f"So one may be tried for all its like, which saves {count_of(event.size, 'case')}."
        )
    return Sentence(label, Ink.LEARNT, text)
