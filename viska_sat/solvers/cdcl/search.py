# cython: infer_types=True, annotation_typing=False, cdivision=True
"""The search loop: propagate; learn from a conflict, or else tidy up and decide.

Invariant: the live clauses are satisfiable exactly if the formula is. So a conflict at level 0
refutes the formula, and a trail with every remaining variable on it yields a model.
"""

from typing import TYPE_CHECKING

import cython
from cython.cimports.viska_sat.events.codes import CONFLICT, FINISH, ROOT_CONFLICT
from cython.cimports.viska_sat.solvers.cdcl import (
    account,
    analysis,
    decisions,
    elimination,
    loading,
    model,
    phases,
    proof,
    propagation,
    reduction,
    reports,
    restarts,
    root,
    vivification,
)
from cython.cimports.viska_sat.solvers.cdcl.reports import spend
from cython.cimports.viska_sat.solvers.cdcl.search import SATISFIABLE, UNKNOWN, UNSATISFIABLE
from cython.cimports.viska_sat.solvers.cdcl.state import Search, clause_at, from_dimacs, push

if TYPE_CHECKING:
    from viska_sat.formula.cnf import Cnf
    from viska_sat.solvers.cdcl.listener import Listener
    from viska_sat.solvers.cdcl.plan import Plan


def _search(s: Search) -> int:
    while not s.root_conflict:
        before = s.ticks
        conflict = propagation.propagate(s)
        s.search_ticks += s.ticks - before
        spend(s, 1)
        if conflict and not s.level:
            s.root_conflict = conflict
        elif conflict:
            if s.counts.conflicts >= s.conflict_limit:
                return UNKNOWN
            _count_conflict(s, conflict)
            phases.note_conflict(s)
            analysis.learn_from(s, conflict)
        elif s.trail_size + s.counts.eliminated_variables == s.variables:
            return SATISFIABLE
        elif restarts.is_due(s):
            restarts.restart(s, _needs_level_0(s))
        elif reduction.is_due(s):
            reduction.reduce(s)
        elif not s.level and _needs_level_0(s):
            _work_at_level_0(s)
        else:
            decisions.decide(s)
    return UNSATISFIABLE


def _needs_level_0(s: Search) -> bool:
    """Such work waits for the next restart, or for a learnt unit."""
    return elimination.is_due(s) or root.is_due(s) or vivification.is_due(s) or phases.is_due(s)


def _work_at_level_0(s: Search) -> None:
    if elimination.is_due(s):
        elimination.simplify(s)
    elif root.is_due(s):
        root.simplify(s)
    elif vivification.is_due(s):
        vivification.vivify(s)
    else:
        phases.rephase(s)


def _count_conflict(s: Search, conflict: int) -> None:
    s.counts.conflicts += 1
    account.step(s, CONFLICT, 1, clause_at(s, conflict).id, 0, 0)


def _run(s: Search, literals: cython.p_int, offsets: cython.p_longlong, shuffled: bool) -> int:
    loading.allocate_arrays(s)
    loading.load(s, literals, offsets)
    restarts.prepare(s)
    reduction.prepare(s)
    phases.prepare(s)
    vivification.prepare(s)
    decisions.prepare(s, shuffled)
    reports.follow_listener(s)
    loading.apply_units(s)
    verdict = _search(s)
    if verdict == SATISFIABLE:
        model.extend(s)
        if not model.satisfies(s, literals, offsets):
            raise AssertionError("the solver's model does not satisfy the formula")
    elif verdict == UNSATISFIABLE:
        proof.add(s, cython.NULL, 0)
    proof.flush(s)
    if verdict != UNKNOWN:
        _finish(s, verdict == SATISFIABLE)
    account.hand_over(s)
    return verdict


def _finish(s: Search, satisfiable: bool) -> None:
    reports.resume_detail(s)
    if not satisfiable:
        _count_conflict(s, s.root_conflict)
        account.step(s, ROOT_CONFLICT, 0, 0, 0, 0)
    s.counts.steps += 1
    if s.detail:
        size = s.variables if satisfiable else 0
        words = account.begin(s, FINISH, 1 + size)
        words[0] = satisfiable
        for variable in range(1, size + 1):
            words[variable] = variable * s.model[variable]


def run(s: Search, cnf: Cnf, plan: Plan, listener: Listener) -> list[bool] | bool | None:
    """Search without the GIL. Give a model, False if there is none, or None at the limit."""
    s.variables = cnf.num_vars
    s.formula_clauses = cnf.num_clauses
    s.options = plan.options
    s.random = plan.seed
    s.conflict_limit = plan.conflict_limit
    for literal, after in plan.choices:
        push(cython.address(s.choices), from_dimacs(literal))
        push(cython.address(s.choices), after)
    s.listener = listener
    s.detail = listener.wants_steps
    s.wants_reports = listener.wants_reports
    s.quiet_until = listener.quiet_until()
    s.batch_words = 64
    if listener.wants_proof:
        proof.start(s, plan.binary_proof)
    literals = cython.declare(cython.size_t, cnf.literals.buffer_info()[0])
    offsets = cython.declare(cython.size_t, cnf.offsets.buffer_info()[0])
    with cython.nogil:
        verdict = _run(
            s,
            cython.cast(cython.p_int, literals),
            cython.cast(cython.p_longlong, offsets),
            s.random != 0,
        )
    if verdict == SATISFIABLE:
        return [s.model[variable] > 0 for variable in range(1, s.variables + 1)]
    return False if verdict == UNSATISFIABLE else None


def counts(s: Search) -> dict[str, int]:
    return {**cython.cast(dict, s.counts), "ticks": s.ticks}
