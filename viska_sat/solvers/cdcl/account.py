# cython: infer_types=True, annotation_typing=False, cdivision=True
"""The account of a run: its steps, packed as `events/table.py` says and handed over in batches.

Invariant: a step is counted whether or not it is written, and nothing here feeds back into the
search. So a step's number means the same moment whoever listens.
"""

import cython
from cython.cimports.libc.string import memcpy
from cython.cimports.viska_sat.solvers.cdcl.arena import LEARNT, Clause, notes_of
from cython.cimports.viska_sat.solvers.cdcl.memory import reserve
from cython.cimports.viska_sat.solvers.cdcl.shared import Search
from cython.cimports.viska_sat.solvers.cdcl.trail import to_dimacs

MOST_BATCH_WORDS = cython.declare(cython.int, 32768)


def begin(s: Search, kind: int, length: cython.Py_ssize_t) -> cython.p_int:
    """Start an event, and give the place for its words. Fill them before anything else."""
    if s.account.events.size >= s.account.batch_words:
        hand_over(s)
    reserve(s.account.events, length + 2)
    words = s.account.events.items + s.account.events.size
    words[0] = kind
    words[1] = length
    s.account.events.size += length + 2
    return words + 2


def hand_over(s: Search) -> None:
    size = s.account.events.size * cython.sizeof(cython.int)
    s.account.events.size = 0
    if size:
        s.account.batch_words = min(2 * s.account.batch_words, MOST_BATCH_WORDS)
        with cython.gil:
            s.account.quiet_until = s.listener.take(
                cython.cast(cython.p_char, s.account.events.items)[:size]
            )


def step(s: Search, kind: int, length: int, first: int, second: int, third: int) -> None:
    """A step of up to three words."""
    s.counts.steps += 1
    if s.account.detail:
        write(s, kind, length, first, second, third)


def write(s: Search, kind: int, length: int, first: int, second: int, third: int) -> None:
    """As `step`, for a hot loop that does its own counting."""
    words = begin(s, kind, length)
    for index in range(length):
        words[index] = first if index == 0 else second if index == 1 else third


def write_clause(words: cython.p_int, clause: cython.pointer[Clause]) -> None:
    words[0] = clause.id
    words[1] = notes_of(clause).glue if clause.flags & LEARNT else 0
    for index in range(clause.size):
        words[2 + index] = to_dimacs(clause.literals[index])


def float_bits(number: float) -> int:
    single = cython.cast(cython.float, number)
    bits = cython.declare(cython.int, 0)
    memcpy(cython.address(bits), cython.address(single), 4)
    return bits
