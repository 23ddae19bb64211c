# cython: infer_types=True, annotation_typing=False, cdivision=True
"""A bare CDCL solver of fixed size, which answers many small questions about a few clauses.

Invariant: no clause is deleted, and each learnt one follows from those before it in the arena by
unit propagation. So the arena is a proof. Decisions take random values, for models that differ.
"""

import cython
from cython.cimports.viska_sat.solvers.cdcl.chance import next_random
from cython.cimports.viska_sat.solvers.cdcl.small_solver import (
    GAVE_UP,
    HAS_MODEL,
    REFUTED,
    SmallSolver,
    after,
    has_room,
    small_clause,
)
from cython.cimports.viska_sat.solvers.cdcl.variable_queue import Link, note_free, put_in_front


def clear(small: cython.pointer[SmallSolver], seed: cython.ulonglong) -> None:
    small.variables = small.assigned = small.propagated = small.level = 0
    small.words = 1
    small.ticks = 0
    small.contradicted = False
    small.random = seed
    small.links[0] = Link(0, 0, 0)
    small.queue.links = small.links
    small.queue.front = small.queue.search = small.queue.stamp = 0


def add_variable(small: cython.pointer[SmallSolver]) -> int:
    small.variables += 1
    variable = small.variables
    small.values[2 * variable] = small.values[2 * variable + 1] = 0
    small.watching[2 * variable] = small.watching[2 * variable + 1] = 0
    small.marks[variable] = False
    small.links[variable].stamp = 0
    put_in_front(small.queue, variable)
    small.queue.search = variable
    return variable


def add_clause(small: cython.pointer[SmallSolver], size: int) -> None:
    """Add `small.clause`, of two literals or more, unless level 0 has a value for one of them."""
    _backtrack(small, 0)
    for index in range(size):
        if small.values[small.clause[index]]:
            return
    if has_room(small):
        _store(small, size)


def solve(small: cython.pointer[SmallSolver], first: int, second: int, conflicts: int) -> int:
    """Look for a model in which both literals hold; either may be 0. It stays in `values`."""
    _backtrack(small, 0)
    while not small.contradicted:
        conflict = _propagate(small)
        if conflict and not small.level:
            small.contradicted = True
        elif conflict:
            if not conflicts or not has_room(small):
                return GAVE_UP
            conflicts -= 1
            _learn(small, conflict)
        else:
            if first and small.values[first] <= 0:
                literal = first
            elif second and small.values[second] <= 0:
                literal = second
            elif small.assigned == small.variables:
                return HAS_MODEL
            else:
                variable = small.queue.search
                while small.values[2 * variable]:
                    variable = small.links[variable].behind
                small.queue.search = variable
                literal = 2 * variable + cython.cast(
                    cython.int, next_random(cython.address(small.random), 2)
                )
            if small.values[literal]:
                break
            small.starts[small.level] = small.assigned
            small.level += 1
            _assign(small, literal, 0)
    return REFUTED


def _store(small: cython.pointer[SmallSolver], size: int) -> int:
    ref = small.words
    clause = small_clause(small, ref)
    clause.size = size
    literals = cython.cast(cython.p_int, clause.literals)
    for index in range(size):
        literals[index] = small.clause[index]
    for index in range(2 if size > 1 else 0):
        clause.following[index] = small.watching[literals[index]]
        small.watching[literals[index]] = ref
    small.words = after(small, ref)
    return ref


def _assign(small: cython.pointer[SmallSolver], literal: int, reason: int) -> None:
    small.values[literal] = 1
    small.values[literal ^ 1] = -1
    small.levels[literal >> 1] = small.level
    small.reasons[literal >> 1] = reason
    small.trail[small.assigned] = literal
    small.assigned += 1


def _backtrack(small: cython.pointer[SmallSolver], level: int) -> None:
    if level < small.level:
        for position in range(small.starts[level], small.assigned):
            literal = small.trail[position]
            small.values[literal] = small.values[literal ^ 1] = 0
            note_free(small.queue, literal >> 1)
        small.assigned = small.propagated = small.starts[level]
        small.level = level


def _propagate(small: cython.pointer[SmallSolver]) -> int:
    values = cython.cast(cython.p_schar, small.values)
    while small.propagated < small.assigned:
        false = small.trail[small.propagated] ^ 1
        small.propagated += 1
        small.ticks += 1
        link = cython.address(small.watching[false])
        while link[0]:
            small.ticks += 1
            ref = link[0]
            clause = small_clause(small, ref)
            literals = cython.cast(cython.p_int, clause.literals)
            side = cython.cast(cython.int, literals[1] == false)
            other = literals[1 - side]
            if values[other] <= 0:
                at = 2
                while at < clause.size and values[literals[at]] < 0:
                    at += 1
                if at < clause.size:
                    literals[side] = literals[at]
                    literals[at] = false
                    link[0] = clause.following[side]
                    clause.following[side] = small.watching[literals[side]]
                    small.watching[literals[side]] = ref
                    continue
                if values[other]:
                    return ref
                _assign(small, other, ref)
            link = cython.address(clause.following[side])
    return 0


def _learn(small: cython.pointer[SmallSolver], ref: int) -> None:
    size = 1
    met = unresolved = jump = 0
    position = small.assigned
    while True:
        clause = small_clause(small, ref)
        literals = cython.cast(cython.p_int, clause.literals)
        small.ticks += 2
        for index in range(clause.size):
            variable = literals[index] >> 1
            if small.marks[variable] or not small.levels[variable]:
                continue
            small.marks[variable] = True
            small.met[met] = variable
            met += 1
            if small.levels[variable] == small.level:
                unresolved += 1
                continue
            small.clause[size] = literals[index]
            if small.levels[variable] > jump:
                jump = small.levels[variable]
                small.clause[size] = small.clause[1]
                small.clause[1] = literals[index]
            size += 1
        position -= 1
        while not small.marks[small.trail[position] >> 1]:
            position -= 1
        unresolved -= 1
        if not unresolved:
            break
        ref = small.reasons[small.trail[position] >> 1]
    small.clause[0] = small.trail[position] ^ 1
    for index in range(met):
        small.marks[small.met[index]] = False
        put_in_front(small.queue, small.met[index])
    small.queue.search = small.queue.front
    _backtrack(small, jump)
    _assign(small, small.clause[0], _store(small, size))
