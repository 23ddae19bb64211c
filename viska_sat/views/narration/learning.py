"""Sentences for conflict analysis: resolving, minimising, learning and the jump."""

from viska_sat.drawing.lettering import count_of
from viska_sat.drawing.palette import Ink
from viska_sat.events import kinds as e
from viska_sat.solvers.textbook.learning_schemes import unfinished
from viska_sat.state.search_state import DECISION, Analysis
from viska_sat.views.narration.terms import Sentence, Terms, listed


def resolve(terms: Terms, event: e.Resolve) -> Sentence:
    pivot, analysis = event.lit.to_dimacs(), terms.state.analysis
    literals = analysis.clause if analysis else event.learnt_clause.to_dimacs()
    text = (
        f"c{event.reason_clause_id + 1} forced {terms.literal(pivot)}, so resolving on "
        f"{terms.variable(pivot)} gives {terms.disjunction(literals)}."
    )
    if analysis and analysis.level:
        text += _progress(terms, analysis)
    return Sentence("Resolve", Ink.LEARNT, text)


def _progress(terms: Terms, analysis: Analysis) -> str:
    """Whether the learning scheme stops at this resolvent, and why."""
    scheme, level = terms.switch("learning"), analysis.level
    level_of = {-literal: at for literal, at in zip(analysis.clause, analysis.levels, strict=True)}
    current = [-literal for literal, at in level_of.items() if at == level]
    left = unfinished(
        scheme, analysis.clause, level, level_of.get, lambda x: terms.state.reason_of(x) == DECISION
    )
    if not current:
        return ""
    if not left and scheme == "decision":
        return " Every literal now negates a decision, so the analysis stops."
    if not left:
        which = "its decision, the last UIP" if scheme == "last-uip" else "the first UIP"
        return (
            f" Only {terms.literal(current[0])} is from level {level}: "
            f"{terms.literal(-current[0])} is {which}, and the analysis stops."
        )
    which = count_of(len(left), "literal")
    if len(left) <= terms.most // 2:
        which = listed([terms.literal(literal) for literal in left])
    if scheme == "decision":
        return (
            f" Propagation made {which} false; the analysis goes on until only decisions are left."
        )
    if scheme == "last-uip":
        return (
            f" That still has {which} from level {level}'s propagations; "
            "the analysis goes on to its decision."
        )
    return f" That still has {which} from level {level}; the analysis goes on until one is left."


def literal_minimised(terms: Terms, event: e.LiteralMinimised) -> Sentence:
    literal, state = event.lit.to_dimacs(), terms.state
    reason = state.reason_of(-literal) if state.value(literal) < 0 else -1
    through = f" through c{reason + 1}" if reason >= 0 else ""
    text = (
        f"{terms.literal(literal)} is redundant: when the clause's other literals are false, they "
        f"force it to be false too{through}."
    )
    if state.analysis:
        text += f" Dropping it leaves {terms.disjunction(state.analysis.clause)}."
    return Sentence("Minimise", Ink.LEARNT, text)


def learnt_clause(terms: Terms, event: e.LearntClause) -> Sentence:
    state, literals = terms.state, event.clause.to_dimacs()
    clause_id = state.next_clause_id - 1
    text = f"Learn c{clause_id + 1}: {terms.disjunction(literals)}."
    if not literals:
        text += " Nothing can satisfy it."
    elif len(literals) == 1:
        model = "counterexample" if terms.problem.asks_validity else "solution"
        text += f" It follows from the formula alone, so in any {model} {terms.fact(literals[0])}."
    else:
        cause = f"this combination of {len(literals):,} values"
        if len(literals) < terms.most:
            cause = f"having {terms.settings([-literal for literal in literals])} together"
        text += f" It rules out {cause}, which is what caused the conflict."
        if terms.spec.solver == "cdcl" and state.glue(clause_id):
            text += f" Its LBD is {state.glue(clause_id)}: it spans that many levels."
    return Sentence("Learn", Ink.LEARNT, text)


def backtrack_to(terms: Terms, event: e.BacktrackTo) -> Sentence:
    state, target = terms.state, event.level
    analysis, origin = state.analysis, state.previous_level
    jump = f"Jump back from level {origin} to level {target}"
    plain = Sentence(
        "Backjump", Ink.LEARNT, f"{jump}, which undoes {count_of(state.undone_count, 'value')}."
    )
    if not analysis or analysis.learnt < 0:
        return plain
    literals, levels, name = analysis.clause, analysis.levels, f"c{analysis.learnt + 1}"
    others = max((level for level in levels if level != origin), default=0)
    if levels.count(origin) != 1 or others != target:
        return plain
    forced = terms.literal(literals[levels.index(origin)])
    if len(literals) == 1:
        text = f"{jump}: {name} has only one literal, so it forces {forced} before any decision."
    else:
        latest = terms.literal(literals[levels.index(target)])
        among = (
            "the level of the other literal"
            if len(literals) == 2
            else "the highest among the other literals"
        )
        text = (
            f"{jump}, {among} of {name} ({latest}). There {name} is unit and will force {forced}."
        )
    if origin - target == 2:
        text += f" Level {target + 1} had no part in the conflict."
    elif origin - target > 2:
        between = "and" if origin - target == 3 else "to"
        text += f" Levels {target + 1} {between} {origin - 1} had no part in the conflict."
    return Sentence("Backjump", Ink.LEARNT, text)
