# cython: infer_types=True, annotation_typing=False, cdivision=True
"""The arena: all clauses, one after another in a single array.

Invariant: clauses come, shorten and go only through this module, which tells the proof, the
account and the origins. A clause that shortens takes a new id, and the proof gains it before losing
the old form.
"""

import cython
from cython.cimports.libc.string import memcpy, memmove, memset
from cython.cimports.viska_sat.events.codes import (
    CLAUSE_DERIVED,
    CLAUSES_DELETED,
    LEARNT_CLAUSE,
    PROPAGATE,
)
from cython.cimports.viska_sat.solvers.cdcl import account, origins, proof, watches
from cython.cimports.viska_sat.solvers.cdcl.arena import (
    GARBAGE,
    HEADER_WORDS,
    LEARNT,
    NO_CLAUSE,
    NOTES_WORDS,
    PADDING,
    Clause,
    Notes,
    clause_at,
    next_clause,
    notes_of,
    words_of,
)
from cython.cimports.viska_sat.solvers.cdcl.memory import push, reserve
from cython.cimports.viska_sat.solvers.cdcl.origins import move, note_source
from cython.cimports.viska_sat.solvers.cdcl.pulse import spend
from cython.cimports.viska_sat.solvers.cdcl.shared import FRESH, TOUCHED, Search
from cython.cimports.viska_sat.solvers.cdcl.trail import assign, to_dimacs

MOST_WORDS = cython.declare(cython.longlong, 2**31 - 16)


def store(s: Search, flags: int) -> int:
    """Copy `s.clause` into the arena, which may move. The caller accounts for it."""
    size = s.clause.size
    ref = s.arena.words.size
    if ref + size > MOST_WORDS:
        raise MemoryError
    reserve(s.arena.words, HEADER_WORDS + size + NOTES_WORDS)
    clause = clause_at(s.arena, ref)
    clause.flags = flags
    _fill(s, clause)
    s.arena.words.size += words_of(clause)
    s.arena.live_clauses += 1
    origins.note_original(s.origins, ref, clause.id)
    return ref


def _fill(s: Search, clause: cython.pointer[Clause]) -> None:
    clause.id = s.arena.next_id
    s.arena.next_id = (s.arena.next_id + 1) & 0x7FFFFFFF
    clause.size = s.clause.size
    clause.resume = 2
    for index in range(clause.size):
        clause.literals[index] = s.clause.items[index]
    if not clause.flags & LEARNT:
        s.arena.formula_literals += clause.size
        for index in range(clause.size):
            s.flags[clause.literals[index] >> 1] |= FRESH | TOUCHED


def learn(s: Search, glue: int) -> int:
    ref = store(s, LEARNT)
    origins.inherit(s.origins, ref)
    clause = clause_at(s.arena, ref)
    notes_of(clause)[0] = Notes(s.counts.conflicts, glue, s.counts.conflicts, s.arena.bump)
    proof.add(s.proof, clause.literals, clause.size)
    s.counts.learnt += 1
    s.counts.steps += 1
    if s.account.detail:
        account.write_clause(account.begin(s, LEARNT_CLAUSE, 2 + clause.size), clause)
    return ref


def derive(s: Search, cause: int) -> int:
    """Add `s.clause` to the formula, at level 0."""
    proof.add(s.proof, s.clause.items, s.clause.size)
    ref = store(s, 0)
    origins.inherit(s.origins, ref)
    _announce_derived(s, ref, cause, -1)
    return ref


def derive_short(s: Search, first: int, second: int, cause: int) -> int:
    """A binary clause, or a unit if the literals are the same."""
    s.clause.size = 0
    push(s.clause, first)
    if second != first:
        push(s.clause, second)
    return derive(s, cause)


def shorten(s: Search, ref: int, cause: int) -> None:
    """Replace a clause by `s.clause`, in its place, at level 0. The caller sees to its watches."""
    clause = clause_at(s.arena, ref)
    proof.add(s.proof, s.clause.items, s.clause.size)
    proof.delete(s.proof, clause)
    if s.origins.sources.size:
        note_source(s.origins, ref)
        origins.inherit(s.origins, ref)
    replaced = clause.id
    end = ref + words_of(clause)
    if clause.flags & LEARNT:
        notes = notes_of(clause)[0]
        _fill(s, clause)
        notes_of(clause)[0] = Notes(0, min(notes.glue, clause.size), notes.used, notes.activity)
    else:
        _leave_formula(s, clause)
        _fill(s, clause)
    for at in range(ref + words_of(clause), end):
        s.arena.words.items[at] = PADDING
    _announce_derived(s, ref, cause, replaced)


def _announce_derived(s: Search, ref: int, cause: int, replaced: int) -> None:
    clause = clause_at(s.arena, ref)
    s.counts.steps += 1
    if s.account.detail:
        words = account.begin(s, CLAUSE_DERIVED, 4 + clause.size)
        words[0] = cause
        words[1] = replaced
        account.write_clause(words + 2, clause)
    apply_if_unit(s, ref)


def apply_if_unit(s: Search, ref: int) -> None:
    """At level 0, act on a clause too short to be watched."""
    clause = clause_at(s.arena, ref)
    if clause.size < 2 and not s.root_conflict:
        if clause.size == 0 or s.trail.values[clause.literals[0]] < 0:
            s.root_conflict = ref
        elif not s.trail.values[clause.literals[0]]:
            imply(s, clause.literals[0], ref)


def imply(s: Search, literal: int, ref: int) -> None:
    assign(s.trail, literal, ref)
    s.counts.propagations += 1
    account.step(s, PROPAGATE, 2, to_dimacs(literal), clause_at(s.arena, ref).id, 0)


def _leave_formula(s: Search, clause: cython.pointer[Clause]) -> None:
    s.arena.formula_literals -= clause.size
    for index in range(clause.size):
        s.flags[clause.literals[index] >> 1] |= TOUCHED


def discard(s: Search, ref: int) -> None:
    """Delete a clause that is no reason. `announce_discarded` makes one step of several."""
    clause = clause_at(s.arena, ref)
    proof.delete(s.proof, clause)
    if not clause.flags & LEARNT:
        _leave_formula(s, clause)
    clause.flags |= GARBAGE
    s.arena.live_clauses -= 1
    origins.forget(s.origins, ref)
    push(s.arena.deleted, clause.id)


def announce_discarded(s: Search, cause: int) -> None:
    if s.arena.deleted.size:
        s.counts.steps += 1
        if s.account.detail:
            words = account.begin(s, CLAUSES_DELETED, 1 + s.arena.deleted.size)
            words[0] = cause
            memcpy(
                words + 1, s.arena.deleted.items, s.arena.deleted.size * cython.sizeof(cython.int)
            )
        s.arena.deleted.size = 0


def reason_for(s: Search, ref: int) -> int:
    """The variable that the clause forced, or 0. A forced literal is one of the first two."""
    clause = clause_at(s.arena, ref)
    for index in range(min(2, clause.size)):
        literal = clause.literals[index]
        if s.trail.values[literal] > 0 and s.trail.assigned[literal >> 1].reason == ref:
            return literal >> 1
    return 0


def collect(s: Search) -> None:
    """Close the gaps in the arena, and watch what is left."""
    end = 1
    ref = next_clause(s.arena, NO_CLAUSE)
    while ref:
        following = next_clause(s.arena, ref)
        words = words_of(clause_at(s.arena, ref))
        if end != ref:
            move(s.origins, ref, end)
            forced = reason_for(s, ref)
            if forced:
                s.trail.assigned[forced].reason = end
            memmove(
                s.arena.words.items + end,
                s.arena.words.items + ref,
                words * cython.sizeof(cython.int),
            )
        end += words
        spend(s, 1)
        ref = following
    s.arena.words.size = end
    memset(s.arena.latest, 0, cython.sizeof(s.arena.latest))
    watches.rebuild(s)
