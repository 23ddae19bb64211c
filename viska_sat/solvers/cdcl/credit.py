# cython: infer_types=True, annotation_typing=False, cdivision=True
"""Sharing each conflict out among variables, and among the formula's clauses. See `profile.py`.

Invariant: nothing here spends a tick or feeds back into the search, and the sums are whole at
every pulse.
"""

import cython
from cython.cimports.libc.string import memset
from cython.cimports.viska_sat.solvers.cdcl import origins
from cython.cimports.viska_sat.solvers.cdcl.arena import clause_at
from cython.cimports.viska_sat.solvers.cdcl.credit import MOST_DRAWS
from cython.cimports.viska_sat.solvers.cdcl.memory import claim_array, claim_stack, push, reserve
from cython.cimports.viska_sat.solvers.cdcl.origins import NO_ORIGIN
from cython.cimports.viska_sat.solvers.cdcl.shared import ELIMINATED, MET, Search


def prepare(s: Search) -> None:
    origins.prepare(s.origins, s.memory)
    claim_array(s.memory, cython.address(s.credit.variables), cython.sizeof(cython.double))
    claim_stack(s.memory, s.credit.clauses)
    words = 2 * cython.cast(cython.Py_ssize_t, s.arena.formula_clauses) + 2
    reserve(s.credit.clauses, words)
    memset(s.credit.clauses.items, 0, words * cython.sizeof(cython.int))
    s.credit.clauses.size = words


def note_analysis(s: Search, conflict: int) -> None:
    """The clauses that were resolved stay noted, as the sources of the one being learnt."""
    met = s.analysis.met
    assigned = s.trail.assigned
    reserve(s.origins.sources, s.analysis.met_size + 1)
    sources = s.origins.sources.items
    sources[0] = conflict
    count = cython.declare(cython.int, 1)
    uip = assigned[s.clause.items[0] >> 1].position
    for index in range(s.analysis.met_size):
        sources[count] = assigned[met[index] >> 1].reason
        count += assigned[met[index] >> 1].position > uip
    s.origins.sources.size = count
    _share_out(s, met, s.analysis.met_size)


def note_refutation(s: Search) -> None:
    """The last conflict rests on the reasons of level 0, as far as those are still known."""
    sources = cython.address(s.origins.sources[0])
    sources.size = 0
    push(sources, s.root_conflict)
    done = count = 0
    while done < sources.size:
        clause = clause_at(s.arena, sources.items[done])
        done += 1
        for index in range(clause.size):
            variable = clause.literals[index] >> 1
            if not s.marks[variable]:
                s.marks[variable] = MET
                s.analysis.met[count] = 2 * variable
                count += 1
                if s.trail.assigned[variable].reason:
                    push(sources, s.trail.assigned[variable].reason)
    for index in range(count):
        s.marks[s.analysis.met[index] >> 1] = 0
    _share_out(s, s.analysis.met, count)


def _share_out(s: Search, literals: cython.p_int, count: int) -> None:
    s.credit.conflicts += 1
    share = 1.0 / max(1, count)
    for index in range(count):
        s.credit.variables[literals[index] >> 1] += share
    drawn = cython.declare(cython.int[MOST_DRAWS])
    draws = min(s.origins.sources.size, MOST_DRAWS)
    origins.draw(s.origins, drawn, draws)
    share = 1.0 / draws
    by_clause = cython.cast(cython.p_double, s.credit.clauses.items)
    for index in range(draws):
        if drawn[index] != NO_ORIGIN:
            by_clause[drawn[index]] += share


def read(s: Search, literals: cython.p_int, offsets: cython.p_longlong) -> tuple[int, bytes, bytes]:
    """The conflicts so far, and doubles for the variables and for the clauses."""
    by_clause = cython.cast(cython.p_double, s.credit.clauses.items)
    room = bytearray(8 * (s.variables + 1))
    by_variable = cython.cast(cython.p_double, cython.cast(cython.p_char, room))
    for number in range(s.arena.formula_clauses):
        for at in range(offsets[number], offsets[number + 1] if by_clause[number] else 0):
            variable = abs(literals[at])
            fixed = s.trail.values[2 * variable] and not s.trail.assigned[variable].level
            if s.flags[variable] & ELIMINATED or (fixed and s.credit.variables[variable]):
                by_variable[variable] += by_clause[number] / (offsets[number + 1] - offsets[number])
    for variable in range(1, s.variables + 1):
        by_variable[variable] = max(by_variable[variable], s.credit.variables[variable])
    size = 8 * cython.cast(cython.Py_ssize_t, s.arena.formula_clauses)
    return s.credit.conflicts, bytes(room[8:]), cython.cast(cython.p_char, by_clause)[:size]
