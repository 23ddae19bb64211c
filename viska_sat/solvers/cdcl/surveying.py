# cython: infer_types=True, annotation_typing=False, cdivision=True
"""Counting, parity and symmetry: `solvers/structure/` gets a share of the effort, and is heeded.

Invariant: those arguments are about the formula as it was given, so the proof keeps its clauses.
They spend no tick, and a search in which they find nothing only restarts a few more times.
"""

from functools import partial
from typing import TYPE_CHECKING

import cython
from cython.cimports.viska_sat.events import codes
from cython.cimports.viska_sat.solvers.cdcl import account, clauses, proof, pulse
from cython.cimports.viska_sat.solvers.cdcl.memory import push
from cython.cimports.viska_sat.solvers.cdcl.shared import ELIMINATED, Search
from cython.cimports.viska_sat.solvers.cdcl.surveying import Surveying
from cython.cimports.viska_sat.solvers.cdcl.trail import from_dimacs

if TYPE_CHECKING:
    from collections.abc import Sequence

    from viska_sat.solvers.structure.finding import Finding

FIRST_TURN = cython.declare(cython.longlong, 4_000_000)
#: A unit of the survey's effort takes as long as about five ticks, so its share is 4%.
TICKS_PER_EFFORT = cython.declare(cython.int, 125)
#: It gets 12% more of the search past so many ticks, which shows the formula to be hard.
HARD_AFTER = cython.declare(cython.longlong, 40_000_000)
TICKS_PER_EXTRA_EFFORT = cython.declare(cython.int, 40)
#: Reading the formula alone takes so much effort for each literal.
READING_EFFORT = cython.declare(cython.int, 6)
MOST_LITERALS = cython.declare(cython.int, 300_000)


def prepare(s: Search, own: cython.pointer[Surveying], literals: int, steered: bool) -> None:
    """`steered` says that the user fixes decisions, which must not find their models gone."""
    chosen = s.options.counting or s.options.parity or s.options.symmetry
    own.wanted = chosen and 0 < literals <= MOST_LITERALS
    own.may_drop_models = not s.proof.wanted and not steered
    own.next_turn = max(FIRST_TURN, literals * READING_EFFORT * TICKS_PER_EFFORT)
    s.proof.kept = s.arena.formula_clauses if own.wanted else 0


def is_due(s: Search, own: cython.pointer[Surveying]) -> bool:
    return own.wanted and not s.incremental and s.search_ticks >= own.next_turn


def take_turn(s: Search, own: cython.pointer[Surveying]) -> None:
    own.next_turn = s.search_ticks + s.search_ticks // 3
    extra = max(0, s.search_ticks - HARD_AFTER) // TICKS_PER_EXTRA_EFFORT
    with cython.gil:
        _advance(s, own, s.search_ticks // TICKS_PER_EFFORT + extra)


def _advance(s: Search, own: cython.pointer[Surveying], effort: int) -> None:
    survey = s.listener.survey(s.options.parity, s.options.counting, s.options.symmetry)
    finding = survey.advance(effort, partial(_pulse, s))
    own.wanted = not survey.finished
    if finding is not None:
        _heed(s, own, finding)


def _heed(s: Search, own: cython.pointer[Surveying], finding: Finding) -> None:
    if finding.prove is not None:
        _refute(s, finding)
    elif finding.cause == codes.PARITY:
        _prefer(s, finding)
    elif own.may_drop_models:
        _fix(s, finding)


def _pulse(s: Search) -> None:
    next_poll = s.account.next_poll
    pulse.poll(s)
    s.account.next_poll = next_poll


def _announce(s: Search, finding: Finding) -> None:
    s.counts.steps += 1
    if s.account.detail:
        words = account.begin(s, codes.STRUCTURE_FOUND, 2 + len(finding.clause_ids))
        words[0] = finding.cause
        words[1] = finding.size
        for index in range(len(finding.clause_ids)):
            words[2 + index] = finding.clause_ids[index]
    if finding.cause == codes.COUNTING:
        s.counts.counted_groups += finding.size
    elif finding.cause == codes.PARITY:
        s.counts.xor_constraints += finding.size
    else:
        s.counts.symmetries += finding.size


def _refute(s: Search, finding: Finding) -> None:
    from viska_sat.solvers.structure.finding import Lemmas

    if s.proof.wanted and finding.prove is not None:
        finding.prove(Lemmas(s.variables, partial(_write, s)))
    if s.origins.wanted:
        _blame(s, finding)
    _announce(s, finding)
    s.clause.size = s.origins.sources.size = 0
    clauses.derive(s, finding.cause)


def _write(s: Search, literals: Sequence[int], deleting: bool) -> None:
    s.clause.size = 0
    for literal in literals:
        push(s.clause, from_dimacs(literal))
    before = s.proof.size
    proof._line(s.proof, s.clause.items, s.clause.size, deleting)
    if s.proof.size < before:
        _pulse(s)


def _blame(s: Search, finding: Finding) -> None:
    """The argument weighs as much in the profile as ten times the search before it."""
    from viska_sat.solvers.structure.survey import clauses_to_blame

    cnf = s.listener.cnf
    blamed = list(clauses_to_blame(cnf, finding))
    by_clause = cython.cast(cython.p_double, s.credit.clauses.items)
    weight = 10 * (s.credit.conflicts + 1)
    s.credit.conflicts += weight
    share = cython.cast(cython.double, weight) / len(blamed)
    for number in blamed:
        by_clause[cython.cast(cython.int, number)] += share
        literals = cnf.literals[cnf.offsets[number] : cnf.offsets[number + 1]]
        for literal in literals:
            s.credit.variables[from_dimacs(literal) >> 1] += share / len(literals)


def _prefer(s: Search, finding: Finding) -> None:
    for dimacs in finding.literals:
        literal = from_dimacs(dimacs)
        s.phases.saved[literal >> 1] = s.phases.target[literal >> 1] = 1 - 2 * (literal & 1)
    s.counts.xor_constraints += finding.size
    account.step(s, codes.REPHASED, 1, codes.XOR_SOLUTION, 0, 0)


def _fix(s: Search, finding: Finding) -> None:
    """Any part of the literals may be added, so those of eliminated variables are left out."""
    _announce(s, finding)
    for dimacs in finding.literals:
        literal = from_dimacs(dimacs)
        if s.root_conflict or s.flags[literal >> 1] & ELIMINATED or s.trail.values[literal] > 0:
            continue
        s.clause.size = s.origins.sources.size = 0
        push(s.clause, literal)
        clauses.derive(s, codes.SYMMETRY)
