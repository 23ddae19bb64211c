"""Writing a formula as DIMACS."""

from viska_sat.formula.comments import NOTES_WORD, name_comment, printable
from viska_sat.formula.problem import Problem


def dimacs_text(problem: Problem) -> str:
    """Text that loads as the same clauses, names, helper variables and puzzle."""
    cnf = problem.cnf
    lines = [f"c puzzle {printable(problem.puzzle)}"] if problem.puzzle else []
    lines += [f"c {NOTES_WORD} {problem.notes}"] if problem.notes else []
    lines += (name_comment(number, name) for number, name in sorted(problem.names.items()))
    lines.append(f"p cnf {cnf.num_vars} {cnf.num_clauses}")
    lines += (" ".join(map(str, [*clause, 0])) for clause in cnf.signed_clauses())
    return "\n".join(lines) + "\n"
