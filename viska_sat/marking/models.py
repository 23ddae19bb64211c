"""A model as an answer. It may leave out variables that no clause needs, and any helpers."""

from collections.abc import Mapping

from viska_sat.formula.problem import Problem
from viska_sat.marking.moves import listed, tag


def fault_of_model(problem: Problem, lines: Mapping[int, int]) -> tuple[bool, int, str] | None:
    """Whether it is wrong rather than unfinished, the line, and why. `lines` is by literal."""
    name, last = problem.variable_name, max(lines.values())
    for literal, line in lines.items():
        if lines.get(-literal, line + 1) <= line:
            return True, line, f"{name(literal)} is given both values"
    true = _with_helpers(problem, set(lines))
    waiting = None
    for clause_id, clause in enumerate(problem.cnf.signed_clauses()):
        if not true.isdisjoint(clause):
            continue
        source = problem.source_of_clause(clause_id)
        shown = f"{tag(clause_id)} ({problem.clause_text(clause)})"
        shown += f", from the formula's {source}," if source else ""
        free = [name(literal) for literal in clause if -literal not in true]
        if not free:
            line = max((lines.get(-literal, last) for literal in clause), default=last)
            return True, line, f"the model makes {shown} false; one of its literals must be true"
        waiting = waiting or f"{shown} has no true literal, and no value is given to {listed(free)}"
    return (False, last, waiting) if waiting else None


def _with_helpers(problem: Problem, true: set[int]) -> set[int]:
    """Give helpers the values that the clauses force, and then any that does no harm."""
    helpers = problem.helpers
    clauses = list(problem.cnf.signed_clauses()) if helpers else []
    while clauses := [clause for clause in clauses if true.isdisjoint(clause)]:
        known, spare = len(true), 0
        for clause in clauses:
            free = [literal for literal in clause if -literal not in true]
            if true.isdisjoint(free) and free and all(abs(each) in helpers for each in free):
                if len(free) == 1:
                    true.add(free[0])
                spare = spare or free[0]
        if len(true) == known:
            if not spare:
                break
            true.add(spare)
    return true
