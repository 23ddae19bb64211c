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
    credit,
    decisions,
    minimisation,
    overview,
    pruning,
    reason_bumping,
    reduction,
    scores,
    watches,
)
from cython.cimports.viska_sat.solvers.cdcl.arena import LEARNT, Clause, clause_at, notes_of
from cython.cimports.viska_sat.solvers.cdcl.shared import MET, Search
from cython.cimports.viska_sat.solvers.cdcl.tables import BY_GLUE, EVSIDS, NO_MINIMISATION
from cython.cimports.viska_sat.solvers.cdcl.trail import to_dimacs


def learn_from(s: Search, conflict: int) -> int:
    """Learn a clause, jump back, and assign the literal that it then forces. Give its glue."""
    _resolve_to_uip(s, conflict)
    if s.origins.wanted:
        credit.note_analysis(s, conflict)
    if s.options.minimisation != NO_MINIMISATION:
        minimisation.minimise(s)
    if s.options.reason_bumping and s.options.decisions == EVSIDS:
        reason_bumping.meet_reasons(s)
    for index in range(s.analysis.met_size):
        variable = s.analysis.met[index] >> 1
        s.marks[variable] = 0
        s.trail.levels[s.trail.assigned[variable].level].in_learnt = 0
    jump = _watch_latest(s)
    glue = _glue(s, s.clause.items, s.clause.size, s.clause.size)
    ref = clauses.learn(s, glue)
    watches.watch(s, ref)
    scores.bump(s)
    reduction.age_clauses(s)
    if s.account.detail:
        s.account.summarised = s.counts.learnt
    else:
        s.account.level_sum += s.trail.level
        s.account.trail_sum += s.trail.size
        s.account.glue_sum += glue
    decisions.backtrack(s, jump)
    account.step(s, BACKTRACK_TO, 1, jump, 0, 0)
    overview.follow_listener(s)
    clauses.imply(s, s.clause.items[0], ref)
    if s.options.pruning:
        pruning.after_learning(s, ref)
    return glue


def _resolve_to_uip(s: Search, ref: int) -> None:
    marks = s.marks
    assigned = s.trail.assigned
    met = s.analysis.met
    learnt = s.clause.items
    current = s.trail.level
    size = 1
    met_size = unresolved = pivot = 0
    position = s.trail.size
    while True:
        clause = clause_at(s.arena, ref)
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
            level = s.trail.levels + assigned[variable].level
            if not level.in_learnt or assigned[variable].position < level.earliest:
                level.earliest = assigned[variable].position
            level.in_learnt += 1
        if pivot:
            s.counts.steps += 1
            if s.account.detail:
                _tell_resolvent(s, pivot, clause.id, size - 1 + unresolved)
        position -= 1
        while not marks[s.trail.literals[position] >> 1]:
            position -= 1
        pivot = s.trail.literals[position]
        unresolved -= 1
        if not unresolved:
            break
        ref = assigned[pivot >> 1].reason
    learnt[0] = pivot ^ 1
    s.clause.size = size
    s.analysis.met_size = met_size


def _tell_resolvent(s: Search, pivot: int, reason_id: int, size: int) -> None:
    words = account.begin(s, RESOLVE, 2 + size)
    words[0] = to_dimacs(pivot)
    words[1] = reason_id
    met = s.analysis.met
    for index in range(size):
        while s.trail.assigned[met[0] >> 1].position >= s.trail.assigned[pivot >> 1].position:
            met += 1
        words[2 + index] = to_dimacs(met[0])
        met += 1


def _note_use(s: Search, clause: cython.pointer[Clause]) -> None:
    notes = notes_of(clause)
    notes.used = s.counts.conflicts
    notes.activity += s.arena.bump
    if s.options.deletion == BY_GLUE and notes.glue > 2:
        notes.glue = _glue(s, clause.literals, clause.size, notes.glue)


def _glue(s: Search, literals: cython.p_int, size: int, most: int) -> int:
    """The glue, or LBD: on how many levels the literals lie, counted up to `most`."""
    s.analysis.level_stamp += 1
    stamp = s.analysis.level_stamp
    glue = cython.declare(cython.int, 0)
    for index in range(size):
        level = s.trail.levels + s.trail.assigned[literals[index] >> 1].level
        glue += level.stamp != stamp
        level.stamp = stamp
    return max(1, min(glue, most))


def _watch_latest(s: Search) -> int:
    """Put second the literal that backtracking would free next, and give its level."""
    literals = s.clause.items
    jump = 0
    latest = 1
    for index in range(1, s.clause.size):
        if s.trail.assigned[literals[index] >> 1].level > jump:
            jump = s.trail.assigned[literals[index] >> 1].level
            latest = index
    if jump:
        literals[1], literals[latest] = literals[latest], literals[1]
    return jump
