# cython: annotation_typing=False, infer_types=True, boundscheck=False, wraparound=False
"""Checks of conflict analysis. Their literals are known to be in range.

A claimed clause is compared with its sources by marks: its literals get the stamp, and the
stamp's successor once a source holds them. It may leave out what is false at level 0.
"""

import cython
from cython.cimports.viska_sat.state.entailment import follows, is_redundant

from viska_sat.state.fields import Search


def check_resolution(
    search: Search, pivot: int, reason: int, resolvent: cython.p_int, size: int
) -> int:
    """The clause `reason` is selected."""
    clauses, analysis = search.clauses, search.analysis
    if analysis.conflict < 0:
        search.refuse("there is no conflict to resolve")
    if analysis.count >= search.trail.num_vars:
        search.refuse("the analysis has more resolutions than the formula has variables")
    if not clauses.holds(pivot):
        search.refuse(f"c{reason + 1} does not hold {search.name(pivot)}, so cannot resolve on it")
    for at in range(clauses.size if search.conflict >= 0 else 0):
        if clauses.literals[at] != pivot and search.trail.value[clauses.literals[at]] >= 0:
            search.refuse(
                f"c{reason + 1} did not force {search.name(pivot)}: "
                f"{search.name(clauses.literals[at])} is not false"
            )
    _mark_claim(search, resolvent, size)
    so_far = analysis.resolvent
    if not _tick_off(search, so_far.data, so_far.size, -pivot, "the resolvent"):
        search.refuse(f"the clause so far does not hold {search.name(-pivot)}, so cannot lose it")
    _tick_off(search, clauses.literals, clauses.size, pivot, "the resolvent")
    return _check_ticked(search, resolvent, size, "the resolvent")


def check_minimised(search: Search, literal: int) -> int:
    analysis = search.analysis
    if analysis.conflict < 0 or analysis.removed.size >= search.trail.num_vars:
        search.refuse("there is no clause to minimise")
    if not analysis.count:
        return 0  # The solver does not show its clause; `check_learnt` will judge the result.
    for at in range(analysis.resolvent.size):
        if analysis.resolvent.data[at] == literal:
            if not is_redundant(search, literal):
                search.refuse(f"{search.name(literal)} is not redundant in the clause being learnt")
            return 0
    return search.refuse(f"the clause being learnt does not hold {search.name(literal)}")


def check_learnt(search: Search, literals: cython.p_int, size: int) -> int:
    analysis = search.analysis
    _mark_claim(search, literals, size)
    if analysis.conflict >= 0 and analysis.count and analysis.learnt < 0:
        claim = "the learnt clause is not the result of the analysis: it"
        _tick_off(search, analysis.resolvent.data, analysis.resolvent.size, 0, claim)
        _check_ticked(search, literals, size, claim)
    elif not follows(search, literals, size):
        search.refuse(
            "the learnt clause does not follow: with all its literals false, "
            "unit propagation finds no conflict"
        )
    return 0


def check_root_conflict(search: Search) -> int:
    if not follows(search, cython.NULL, 0):
        search.refuse(
            f"the conflict in c{search.conflict + 1} rests on a decision"
            if search.conflict >= 0
            else "no clause is false at level 0"
        )
    return 0


def _mark_claim(search: Search, literals: cython.p_int, size: int) -> int:
    marks, stamp = search.marks, search.fresh_stamp()
    for at in range(size):
        if marks[literals[at]] == stamp:
            search.refuse(f"the clause holds {search.name(literals[at])} twice")
        marks[literals[at]] = stamp
    return 0


def _tick_off(search: Search, literals: cython.p_int, size: int, pivot: int, claim: str) -> bool:
    """Tick off a source's literals but for `pivot`, and say whether it held that."""
    marks, stamp = search.marks, search.stamp
    found = False
    for at in range(size):
        literal = literals[at]
        if literal == pivot:
            found = True
        elif marks[literal] >= stamp:
            marks[literal] = stamp + 1
        elif not search.trail.false_at_root(literal):
            search.refuse(f"{claim} lacks {search.name(literal)}")
    return found


def _check_ticked(search: Search, literals: cython.p_int, size: int, claim: str) -> int:
    marks, stamp = search.marks, search.stamp
    for at in range(size):
        if marks[literals[at]] == stamp:
            search.refuse(f"{claim} should not hold {search.name(literals[at])}")
    return 0
