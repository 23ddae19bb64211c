"""Sentences for a run with assumptions, or with earlier models ruled out."""

from collections.abc import Iterable

from viska_sat.drawing.lettering import count_of
from viska_sat.formula.problem import Problem
from viska_sat.views.narration.terms import listed

_MOST_NAMED = 8


def noun_of(problem: Problem) -> str:
    return "counterexample" if problem.asks_validity else "solution" if problem.puzzle else "model"


def ruled_out_by(problem: Problem, clause_id: int) -> str:
    return f"{noun_of(problem)} {problem.ruled_out.index(clause_id) + 1:,}"


def _named(problem: Problem, clause_ids: Iterable[int]) -> str:
    literals = [problem.cnf.signed_clause(clause_id)[0] for clause_id in clause_ids]
    names = [problem.literal_name(literal)[:30] for literal in literals[:_MOST_NAMED]]
    if len(literals) > _MOST_NAMED:
        names.append(f"{len(literals) - _MOST_NAMED:,} more")
    return f"the assumption{'s' * (len(literals) > 1)} {listed(names)}"


def at_start(problem: Problem) -> str:
    """Empty if the problem has only its own clauses."""
    parts = [f"The solver works under {_named(problem, problem.assumed)}."] * bool(problem.assumed)
    if count := len(problem.ruled_out):
        earlier = f"the {count:,} {noun_of(problem)}s" if count > 1 else f"the {noun_of(problem)}"
        rule = f"The last {count:,} clauses rule" if count > 1 else "The last clause rules"
        parts.append(f"{rule} out {earlier} found so far.")
    return " ".join(parts)


def verdict(problem: Problem, is_satisfiable: bool) -> tuple[str, str]:
    """A title and a sentence, for a problem that has more than its own clauses."""
    noun, found = noun_of(problem), len(problem.ruled_out)
    under = f" under {_named(problem, problem.assumed)}" if problem.assumed else ""
    if is_satisfiable and found:
        earlier = f"the {found:,} before it" if found > 1 else "the first"
        return f"{noun.capitalize()} {found + 1:,}", f"This {noun}{under} differs from {earlier}."
    if is_satisfiable:
        return "Not valid" if problem.asks_validity else "Satisfiable", f"This is a {noun}{under}."
    if found:
        there = f"are exactly {count_of(found, noun)}" if found > 1 else f"is exactly one {noun}"
        return f"No other {noun}", f"There {there}{under}."
    return f"No {noun} as assumed", f"There is no {noun}{under}."


def blame(problem: Problem, core: Iterable[int]) -> str:
    """Which assumptions are among the clauses to blame; empty if that is not the question."""
    if not problem.assumed or problem.ruled_out:
        return ""
    if used := sorted(clause_id for clause_id in core if clause_id in problem.assumed):
        return f"To blame: {_named(problem, used)}. "
    return "No assumption is to blame. "
