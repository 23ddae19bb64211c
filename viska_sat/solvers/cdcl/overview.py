# cython: infer_types=True, annotation_typing=False, cdivision=True
"""What a listener gets in place of steps: summaries, scores, and a snapshot to go on from."""

import cython
from cython.cimports.libc.math import log2
from cython.cimports.libc.string import memcpy
from cython.cimports.viska_sat.events.codes import COUNTER_WORDS, SCORES, SNAPSHOT, SUMMARY
from cython.cimports.viska_sat.solvers.cdcl import account
from cython.cimports.viska_sat.solvers.cdcl.arena import (
    LEARNT,
    NO_CLAUSE,
    Clause,
    clause_at,
    next_clause,
    notes_of,
)
from cython.cimports.viska_sat.solvers.cdcl.memory import push
from cython.cimports.viska_sat.solvers.cdcl.shared import ELIMINATED, Search
from cython.cimports.viska_sat.solvers.cdcl.sorting import Ranked, ranking, sort
from cython.cimports.viska_sat.solvers.cdcl.tables import ORDERED, VSIDS_LITERALS
from cython.cimports.viska_sat.solvers.cdcl.trail import to_dimacs

TOP_SCORES = cython.declare(cython.int, 256)
#: The move-to-front queue is shown as scores that fall off from its front.
STAMPS_PER_HALVING = cython.declare(cython.int, 16)


def follow_listener(s: Search) -> None:
    """Go quiet, or back to detail, as the listener asks. Called between two conflicts."""
    if s.counts.conflicts >= s.account.quiet_until:
        resume_detail(s)
    elif s.account.detail:
        summary(s)
        s.account.detail = False
    elif s.counts.learnt - s.account.summarised >= max(8, s.counts.learnt >> 7):
        summary(s)  # A short run would be over between two pulses, and leave no chart.


def resume_detail(s: Search) -> None:
    if s.account.wants_reports and not s.account.detail:
        summary(s)
        s.account.detail = True
        s.account.batch_words = 256
        _snapshot(s)
        all_scores(s)


def summary(s: Search) -> None:
    words = account.begin(s, SUMMARY, COUNTER_WORDS + 4)
    _write_counters(s, words)
    conflicts = max(1, s.counts.learnt - s.account.summarised)
    words[COUNTER_WORDS] = account.float_bits(s.account.level_sum / conflicts)
    words[COUNTER_WORDS + 1] = account.float_bits(s.account.trail_sum / conflicts)
    words[COUNTER_WORDS + 2] = account.float_bits(s.account.glue_sum / conflicts)
    words[COUNTER_WORDS + 3] = s.arena.live_clauses
    s.account.summarised = s.counts.learnt
    s.account.level_sum = s.account.trail_sum = s.account.glue_sum = 0


def _write_counters(s: Search, words: cython.p_int) -> None:
    counters = cython.address(s.counts.steps)  # The first seven of Counts are the Counters.
    for index in range(COUNTER_WORDS // 2):
        words[2 * index] = counters[index] & 0x7FFFFFFF
        words[2 * index + 1] = counters[index] >> 31


def _score(s: Search, literal: int) -> float:
    """The score that is shown, or 0 for none."""
    variable = literal >> 1
    if s.options.decisions == ORDERED or s.flags[variable] & ELIMINATED:
        return 0
    if s.options.decisions == VSIDS_LITERALS:
        score = s.heap.literal_scores[literal]
    elif literal & 1:
        return 0
    elif s.front.leads:
        return s.front.queue.links[variable].stamp
    else:
        score = s.heap.scores[variable]
    # Until a first bump, a score may be only the tiny amount that breaks ties.
    return score if score >= 0.5 or s.heap.log_scale else 0


def log_score(s: Search, literal: int) -> int:
    if s.front.leads:
        return account.float_bits(_score(s, literal) / STAMPS_PER_HALVING)
    return account.float_bits(log2(_score(s, literal)) + s.heap.log_scale)


def all_scores(s: Search) -> None:
    if s.account.detail and s.account.wants_reports:
        ranked = ranking(s.ranking, 2 * s.variables)
        count = 0
        for literal in range(2, 2 * s.variables + 2):
            if _score(s, literal):
                ranked[count].item = literal
                count += 1
        if count or s.counts.conflicts:
            _write_scores(s, ranked, count)


def top_scores(s: Search) -> None:
    # A pulse may come while the shared ranking is in use, so this one has its own.
    ranked = cython.declare(Ranked[1024])
    count = 0
    worst = cython.declare(cython.uint, 0xFFFFFFFF)
    bits = cython.declare(cython.ulonglong, 0)
    for literal in range(2, 2 * s.variables + 2):
        score = _score(s, literal)
        memcpy(cython.address(bits), cython.address(score), 8)
        key = cython.cast(cython.uint, ~(bits >> 31))  # Positive floats sort as their bits do.
        if key < worst:
            ranked[count] = Ranked(key, literal)
            count += 1
            if count == 2 * TOP_SCORES:
                sort(ranked, count)
                count = TOP_SCORES
                worst = ranked[count - 1].key
    sort(ranked, count)
    _write_scores(s, ranked, min(count, TOP_SCORES))


def _write_scores(s: Search, ranked: cython.pointer[Ranked], count: int) -> None:
    words = account.begin(s, SCORES, 2 * count)
    for index in range(count):
        words[2 * index] = to_dimacs(ranked[index].item)
        words[2 * index + 1] = log_score(s, ranked[index].item)


def _snapshot(s: Search) -> None:
    _write_counters(s, account.begin(s, SNAPSHOT, COUNTER_WORDS))
    events = cython.address(s.account.events[0])
    start = events.size - COUNTER_WORDS
    push(events, s.arena.next_id)
    push(events, s.trail.size)
    for position in range(s.trail.size):
        push(events, to_dimacs(s.trail.literals[position]))
        assigned = s.trail.assigned[s.trail.literals[position] >> 1]
        if assigned.reason:
            push(events, clause_at(s.arena, assigned.reason).id)
        else:
            push(events, -1 if assigned.level else -2)
    push(events, s.counts.eliminated_variables)
    for variable in range(1, s.variables + 1):
        if s.flags[variable] & ELIMINATED:
            push(events, variable)
    push(events, s.arena.live_clauses)
    ref = next_clause(s.arena, NO_CLAUSE)
    while ref:
        _snapshot_clause(s, clause_at(s.arena, ref))
        ref = next_clause(s.arena, ref)
    events.items[start - 1] = events.size - start


def _snapshot_clause(s: Search, clause: cython.pointer[Clause]) -> None:
    events = cython.address(s.account.events[0])
    push(events, clause.id)
    push(events, notes_of(clause).born if clause.flags & LEARNT else 0)
    push(events, notes_of(clause).glue if clause.flags & LEARNT else 0)
    for index in range(2):
        push(events, to_dimacs(clause.literals[index]) if clause.size > 1 else 0)
    if clause.id < s.arena.formula_clauses:
        push(events, -1)
    else:
        push(events, clause.size)
        for index in range(clause.size):
            push(events, to_dimacs(clause.literals[index]))
