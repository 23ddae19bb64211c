# cython: infer_types=True, annotation_typing=False, cdivision=True
"""Conflict analysis: resolving back to the first unique implication point (UIP).

Invariant: the resolvent is false under the trail. It holds the literals met so far that stand
before the latest pivot, less those of level 0. With one literal of the conflict's level left, it
is unit after the jump back.
"""

import cython
from cython.cimports.viska_sat.events.codes import BACKTRACK_TO, RESOLVE
from cython.cimports.viska_sat.solvers.cdcl import (
    account,
    clauses,
    decisions,
    minimisation,
    reduction,
    reports,
    restarts,
    scores,
    watches,
)
from cython.cimports.viska_sat.solvers.cdcl.state import (
    BY_GLUE,
    LEARNT,
    MET,
    NO_MINIMISATION,
    Clause,
    Search,
    clause_at,
    notes_of,
    to_dimacs,
)


def learn_from(s: Search, conflict: int) -> None:
    """Learn a clause, jump back, and assign the literal that the clause then forces."""
    _resolve_to_uip(s, conflict)
    if s.options.minimisation != NO_MINIMISATION:
        minimisation.minimise(s)
    for index in range(s.met_size):
        variable = s.met[index] >> 1
        s.marks[variable] = 0
        s.levels[s.assigned[variable].level].in_learnt = 0
    jump = _watch_latest(s)
    glue = _glue(s, s.clause.items, s.clause.size, s.clause.size)
    ref = clauses.learn(s, glue)
    watches.watch(s, ref)
    scores.bump(s)
    restarts.note_glue(s, glue)
    reduction.age_clauses(s)
    if s.detail:
        s.summarised = s.counts.learnt
    else:
        s.level_sum += s.level
        s.trail_sum += s.trail_size
        s.glue_sum += glue
    decisions.backtrack(s, jump)
    account.step(s, BACKTRACK_TO, 1, jump, 0, 0)
    reports.follow_listener(s)
    clauses.imply(s, s.clause.items[0], ref)


def _resolve_to_uip(s: Search, ref: int) -> None:
    marks = s.marks
    assigned = s.assigned
    met = s.met
    learnt = s.clause.items
    current = s.level
    size = 1
    met_size = unresolved = pivot = 0
    position = s.trail_size
    while True:
        clause = clause_at(s, ref)
        if clause.flags & LEARNT:
            _note_use(s, clause)
        for index in range(clause.size):
            literal = clause.literals[index]
            variable = literal >> 1
            if marks[variable] or not assigned[variable].level:
                continue
            marks[variable] = MET
            met[met_size] = literal
            met_size += 1
            if assigned[variable].level == current:
                unresolved += 1
                continue
            learnt[size] = literal
            size += 1
            level = s.levels + assigned[variable].level
            if not level.in_learnt or assigned[variable].position < level.earliest:
                level.earliest = assigned[variable].position
            level.in_learnt += 1
        if pivot:
            s.counts.steps += 1
            if s.detail:
                _tell_resolvent(s, pivot, clause.id, size - 1 + unresolved)
        position -= 1
        while not marks[s.trail[position] >> 1]:
            position -= 1
        pivot = s.trail[position]
        unresolved -= 1
        if not unresolved:
            break
        ref = assigned[pivot >> 1].reason
    learnt[0] = pivot ^ 1
    s.clause.size = size
    s.met_size = met_size


def _tell_resolvent(s: Search, pivot: int, reason_id: int, size: int) -> None:
    words = account.begin(s, RESOLVE, 2 + size)
    words[0] = to_dimacs(pivot)
    words[1] = reason_id
    met = s.met
    for index in range(size):
        while s.assigned[met[0] >> 1].position >= s.assigned[pivot >> 1].position:
            met += 1
        words[2 + index] = to_dimacs(met[0])
        met += 1


def _note_use(s: Search, clause: cython.pointer[Clause]) -> None:
    notes = notes_of(clause)
    notes.used = s.counts.conflicts
    notes.activity += s.clause_bump
    if s.options.deletion == BY_GLUE and notes.glue > 2:
        notes.glue = _glue(s, clause.literals, clause.size, notes.glue)


def _glue(s: Search, literals: cython.p_int, size: int, most: int) -> int:
    """The glue, or LBD: on how many levels the literals lie, counted up to `most`."""
    s.level_stamp += 1
    stamp = s.level_stamp
    glue = cython.declare(cython.int, 0)
    for index in range(size):
        level = s.levels + s.assigned[literals[index] >> 1].level
        glue += level.stamp != stamp
        level.stamp = stamp
    return max(1, min(glue, most))


def _watch_latest(s: Search) -> int:
    """Put second the literal that backtracking would free next, and give its level."""
    literals = s.clause.items
    jump = 0
    latest = 1
    for index in range(1, s.clause.size):
        if s.assigned[literals[index] >> 1].level > jump:
            jump = s.assigned[literals[index] >> 1].level
            latest = index
    if jump:
        literals[1], literals[latest] = literals[latest], literals[1]
    return jump
