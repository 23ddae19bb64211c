# cython: infer_types=True, annotation_typing=False, cdivision=True
"""Congruence closure: two gates of one kind with the same inputs have equivalent outputs.

Such gates have twin clauses, which differ in the output alone. So there is no list of kinds: if the
twins of two literals force them to agree, they do, be it by AND, XOR, if-then-else or a majority.
Invariant: substituting an output adds new clauses, which are tried in turn. That is the closure.
"""

import cython
from cython.cimports.libc.string import memset
from cython.cimports.viska_sat.events.codes import CONGRUENCE
from cython.cimports.viska_sat.solvers.cdcl import excerpt, occurrences
from cython.cimports.viska_sat.solvers.cdcl.arena import GARBAGE, LEARNT, Clause, clause_at
from cython.cimports.viska_sat.solvers.cdcl.congruence import BUCKETS
from cython.cimports.viska_sat.solvers.cdcl.excerpt import Excerpt
from cython.cimports.viska_sat.solvers.cdcl.pulse import spend
from cython.cimports.viska_sat.solvers.cdcl.shared import FROZEN, Search
from cython.cimports.viska_sat.solvers.cdcl.small_solver import REFUTED

MOST_GATE_SIZE = cython.declare(cython.int, 64)
MOST_OCCURRENCES = cython.declare(cython.int, 1000)
MOST_FAILURES = cython.declare(cython.int, 3)


def try_clause(s: Search, part: cython.pointer[Excerpt], ref: int) -> int:
    """Look for an older twin. It must hold one of the clause's two rarest literals."""
    clause = clause_at(s.arena, ref)
    if clause.flags & (GARBAGE | LEARNT) or not 2 < clause.size <= MOST_GATE_SIZE:
        return 0
    counts = s.occurrences.counts
    rarest, second = clause.literals[0], 0
    for index in range(1, clause.size):
        literal = clause.literals[index]
        if counts[literal] < counts[rarest]:
            rarest, second = literal, rarest
        elif not second or counts[literal] < counts[second]:
            second = literal
    if counts[second] <= MOST_OCCURRENCES and not _try_list(s, part, ref, second, rarest):
        _try_list(s, part, ref, rarest, 0)
    return 0


def _try_list(
    s: Search, part: cython.pointer[Excerpt], ref: int, literal: int, lacking: int
) -> int:
    """Try the twins that hold `literal`, and not `lacking`. True once something is derived."""
    clause = clause_at(s.arena, ref)
    bits = cython.cast(cython.uint, occurrences.signature(clause))
    holding = s.watches.lists + literal
    spend(s, 1 + holding.size // 8)
    failures = 0
    for at in range(holding.size):
        missing = bits & ~cython.cast(cython.uint, holding.items[at].blocker)
        if missing & (missing - 1):
            continue
        other = clause_at(s.arena, holding.items[at].ref)
        s.ticks += 1
        if other.size != clause.size or other.id >= clause.id or other.flags & GARBAGE:
            continue
        output = _lone_literal(clause, other)
        if output and (output == lacking or not lacking):
            if _try_outputs(s, part, output, _lone_literal(other, clause)):
                return True
            failures += 1
            if failures == MOST_FAILURES:
                break
    return False


def _lone_literal(clause: cython.pointer[Clause], other: cython.pointer[Clause]) -> int:
    """The one literal that the other clause lacks, or 0."""
    lone = 0
    for index in range(clause.size):
        for at in range(other.size):
            if other.literals[at] == clause.literals[index]:
                break
        else:
            if lone:
                return 0
            lone = clause.literals[index]
    return lone


def _try_outputs(s: Search, part: cython.pointer[Excerpt], first: int, second: int) -> int:
    if first == second ^ 1 or s.flags[first >> 1] & s.flags[second >> 1] & FROZEN:
        return False
    before = s.arena.words.size
    excerpt.begin(s, part)
    one, other = excerpt.inner_literal(part, first), excerpt.inner_literal(part, second)
    if _copy_twins(s, part, first ^ 1, second ^ 1) and _copy_twins(s, part, first, second):
        s.counts.congruent_gates += excerpt.prove_equal(s, part, one, other, CONGRUENCE) == REFUTED
    excerpt.close(s, part)
    return s.arena.words.size != before


def _copy_twins(s: Search, part: cython.pointer[Excerpt], first: int, second: int) -> int:
    """Copy the clauses of either literal that seem to have a twin, and say whether any does."""
    seen = cython.declare(cython.uchar[BUCKETS])
    memset(seen, 0, BUCKETS)
    copied = False
    for turn in range(3):
        output = second if turn == 1 else first
        holding = s.watches.lists + output
        if holding.size > MOST_OCCURRENCES or (turn == 2 and not copied):
            return False
        spend(s, 1 + holding.size)
        for at in range(holding.size):
            clause = clause_at(s.arena, holding.items[at].ref)
            if clause.flags & GARBAGE or clause.size > MOST_GATE_SIZE:
                continue
            bucket = _bucket(clause, output)
            if seen[bucket] >= turn:
                seen[bucket] = turn + 1
                if turn:
                    excerpt.copy(s, part, holding.items[at].ref)
                    copied = True
    return True


def _bucket(clause: cython.pointer[Clause], output: int) -> cython.uint:
    """A hash of the other literals, in any order."""
    total = cython.declare(cython.uint, 0)
    for index in range(clause.size):
        if clause.literals[index] != output:
            mixed = cython.cast(cython.uint, clause.literals[index]) * 0x2545F491
            total += (mixed ^ mixed >> 15) * 0x2C1B3C6D
    return (total >> 16) % BUCKETS
