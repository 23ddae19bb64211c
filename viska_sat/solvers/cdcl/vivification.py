# cython: infer_types=True, annotation_typing=False, cdivision=True
"""Vivification: assuming a clause's literals false, one by one, to see if fewer would do.

Invariant: if propagation then fails, or makes another of its literals true, the assumptions that
it rests on make a clause that follows from the formula and is part of the old one. The trials are
no steps of the run; only a clause that shortens or goes is.
"""

import cython
from cython.cimports.libc.math import sqrt
from cython.cimports.libc.string import memset
from cython.cimports.viska_sat.events.codes import VIVIFICATION
from cython.cimports.viska_sat.solvers.cdcl import clauses, decisions, propagation, pruning, watches
from cython.cimports.viska_sat.solvers.cdcl.arena import (
    LEARNT,
    NO_CLAUSE,
    TAUTOLOGY,
    VIVIFIED,
    clause_at,
    next_clause,
    notes_of,
)
from cython.cimports.viska_sat.solvers.cdcl.memory import push
from cython.cimports.viska_sat.solvers.cdcl.origins import note_source
from cython.cimports.viska_sat.solvers.cdcl.pulse import spend
from cython.cimports.viska_sat.solvers.cdcl.shared import MET, Search
from cython.cimports.viska_sat.solvers.cdcl.sorting import Ranked, ranking, sort
from cython.cimports.viska_sat.solvers.cdcl.vivification import Vivification

VIVIFICATION_EFFORT = cython.declare(cython.double, 0.15)
VIVIFICATION_GAP = cython.declare(cython.int, 1000)
VIVIFIED_GLUE = cython.declare(cython.int, 5)
KEPT_GLUE = cython.declare(cython.int, 2)
FORMULA_SHARE = cython.declare(cython.double, 0.2)


def prepare(s: Search, own: cython.pointer[Vivification]) -> None:
    own.next_vivification = VIVIFICATION_GAP


def is_due(s: Search, own: cython.pointer[Vivification]) -> bool:
    return s.options.vivification and s.counts.conflicts >= own.next_vivification


def vivify(s: Search, own: cython.pointer[Vivification]) -> None:
    budget = VIVIFICATION_EFFORT * (s.search_ticks - own.last_vivification)
    own.last_vivification = s.search_ticks
    gap = max(VIVIFICATION_GAP, 10 * sqrt(s.counts.conflicts))
    own.next_vivification = s.counts.conflicts + cython.cast(cython.longlong, gap)
    _round(s, LEARNT, budget)
    own.formula_budget += FORMULA_SHARE * budget
    if own.formula_budget > 2 * s.arena.formula_literals:  # Else choosing costs more than trying.
        _round(s, 0, own.formula_budget)
        own.formula_budget = 0


def _round(s: Search, learnt: int, budget: float) -> None:
    count = _choose(s, learnt)
    ranked = _rank(s, count)
    for index in range(count):
        s.scratch.items[index] = ranked[index].item
    limit = s.ticks + budget
    s.trail.probing = True
    while count and s.ticks < limit and not s.root_conflict:
        count -= 1
        _try(s, s.scratch.items[count])
    decisions.backtrack(s, 0)
    s.trail.probing = False


def _choose(s: Search, learnt: int) -> int:
    """List the clauses not yet tried, and count how often each literal is in them."""
    memset(s.occurrences.counts, 0, (2 * s.variables + 2) * cython.sizeof(cython.int))
    s.scratch.size = 0
    ref = next_clause(s.arena, NO_CLAUSE)
    while ref:
        clause = clause_at(s.arena, ref)
        kind = clause.flags & (LEARNT | VIVIFIED | TAUTOLOGY)
        if (
            kind == learnt
            and clause.size > 2
            and (not learnt or notes_of(clause).glue <= VIVIFIED_GLUE)
        ):
            push(s.scratch, ref)
            for index in range(clause.size):
                s.occurrences.counts[clause.literals[index]] += 1
        spend(s, 1)
        ref = next_clause(s.arena, ref)
    return s.scratch.size


def _commonness(s: Search, literal: int) -> cython.uint:
    return (
        cython.cast(cython.uint, min(s.occurrences.counts[literal], 0xFFFF)) << 16
        | literal & 0xFFFF
    )


def _rank(s: Search, count: int) -> cython.pointer[Ranked]:
    """Bring together the clauses whose commonest literals agree: they share their assumptions."""
    ranked = ranking(s.ranking, count)
    for index in range(count):
        ranked[index].item = s.scratch.items[index]
    for by_first in range(2):
        for index in range(count):
            clause = clause_at(s.arena, ranked[index].item)
            first = second = cython.cast(cython.uint, 0)
            for at in range(clause.size):
                key = _commonness(s, clause.literals[at])
                second = max(second, min(first, key))
                first = max(first, key)
            ranked[index].key = first if by_first else second
            spend(s, 1)
        sort(ranked, count)
    return ranked


def _try(s: Search, ref: int) -> None:
    clause = clause_at(s.arena, ref)
    clause.flags |= VIVIFIED
    size = clause.size
    ranked = ranking(s.ranking, size)
    for index in range(size):
        literal = clause.literals[index]
        ranked[index] = Ranked(~_commonness(s, literal), literal)
        if s.trail.values[literal] > 0 and not s.trail.assigned[literal >> 1].level:
            size = 0
    sort(ranked, size)
    failed = NO_CLAUSE
    implied = level = 0
    for index in range(size):
        literal = ranked[index].item
        if (
            level < s.trail.level
            and s.trail.literals[s.trail.levels[level + 1].start] == literal ^ 1
        ):
            level += 1
            continue
        if s.trail.values[literal] < 0 and s.trail.assigned[literal >> 1].level <= level:
            continue
        decisions.backtrack(s, level)
        if s.trail.values[literal] > 0:
            implied = literal
            failed = s.trail.assigned[literal >> 1].reason
            break
        decisions.open_level(s, literal ^ 1)
        level += 1
        failed = propagation.propagate(s)
        if failed:
            break
    if size:
        _collect_assumptions(s, failed or ref, implied)
        if s.clause.size < size:
            _note_sources(s, ref, failed)
            _replace(s, ref)
        elif failed:
            if not implied:
                decisions.backtrack(s, level - 1)
            if s.options.pruning and failed != ref and clause.flags & LEARNT:
                _prune(s, ref, failed, implied)


def _prune(s: Search, ref: int, failed: int, implied: int) -> None:
    """The clause goes if `failed` is a part of it, or if the others force one of its literals."""
    clause, other = clause_at(s.arena, ref), clause_at(s.arena, failed)
    glue = notes_of(clause).glue
    if s.analysis.met_size + (implied != 0) <= clause.size or (implied and glue > KEPT_GLUE):
        if other.flags & LEARNT:
            notes_of(other).glue = min(notes_of(other).glue, glue)
        forced = clauses.reason_for(s, ref)
        if forced:
            decisions.backtrack(s, s.trail.assigned[forced].level - 1)
        pruning.drop(s, ref, VIVIFICATION)


def _collect_assumptions(s: Search, ref: int, implied: int) -> None:
    """Make `s.clause` of `implied`, if any, and the assumptions that the clause `ref` fails by."""
    s.clause.size = 0
    if implied:
        push(s.clause, implied)
    count = _meet(s, ref, 0)
    done = 0
    while done < count:
        literal = s.analysis.met[done]
        done += 1
        if s.trail.assigned[literal >> 1].reason:
            count = _meet(s, s.trail.assigned[literal >> 1].reason, count)
        else:
            push(s.clause, literal)
    for index in range(count):
        s.marks[s.analysis.met[index] >> 1] = 0
    s.analysis.met_size = count
    spend(s, count)


def _meet(s: Search, ref: int, count: int) -> int:
    clause = clause_at(s.arena, ref)
    for index in range(clause.size):
        literal = clause.literals[index]
        if (
            not s.marks[literal >> 1]
            and s.trail.values[literal] < 0
            and s.trail.assigned[literal >> 1].level
        ):
            s.marks[literal >> 1] = MET
            s.analysis.met[count] = literal
            count += 1
    return count


def _note_sources(s: Search, ref: int, failed: int) -> None:
    if failed and failed != ref:
        note_source(s.origins, failed)
    for index in range(s.analysis.met_size if s.origins.wanted else 0):
        reason = s.trail.assigned[s.analysis.met[index] >> 1].reason
        if reason and reason != ref:
            note_source(s.origins, reason)


def _replace(s: Search, ref: int) -> None:
    decisions.backtrack(s, 0)
    s.trail.probing = False
    watches.remove(s, clause_at(s.arena, ref).literals[0], ref)
    watches.remove(s, clause_at(s.arena, ref).literals[1], ref)
    s.counts.vivified_clauses += 1
    clauses.shorten(s, ref, VIVIFICATION)
    watches.watch(s, ref)
    if s.clause.size == 1:
        s.root_conflict = propagation.propagate(s)
    s.trail.probing = True
