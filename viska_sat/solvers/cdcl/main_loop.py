# cython: infer_types=True, annotation_typing=False, cdivision=True
# mypy: disable-error-code="attr-defined, misc"
"""The search loop: propagate; learn from a conflict, or else tidy up and decide.

Invariant: the live clauses are satisfiable exactly if the formula is. So a conflict at level 0
refutes the formula, and a trail with every remaining variable on it yields a model. With
assumptions, the search also ends unsatisfied when one of them is false.
"""

from typing import TYPE_CHECKING

import cython
from cython.cimports.viska_sat.events.codes import CONFLICT, FINISH, ROOT_CONFLICT
from cython.cimports.viska_sat.solvers.cdcl import (
    account,
    analysis,
    assumptions,
    checkpoint,
    credit,
    decisions,
    elimination,
    equivalences,
    loading,
    model,
    overview,
    phases,
    proof,
    propagation,
    reduction,
    restarts,
    root,
    surveying,
    truth_table,
    vivification,
)
from cython.cimports.viska_sat.solvers.cdcl.arena import clause_at
from cython.cimports.viska_sat.solvers.cdcl.main_loop import SATISFIABLE, UNKNOWN, UNSATISFIABLE
from cython.cimports.viska_sat.solvers.cdcl.memory import claim_stack, push
from cython.cimports.viska_sat.solvers.cdcl.pulse import spend
from cython.cimports.viska_sat.solvers.cdcl.shared import Search, claim_memory
from cython.cimports.viska_sat.solvers.cdcl.trail import from_dimacs

if TYPE_CHECKING:
    from viska_sat.formula.cnf import Cnf
    from viska_sat.solvers.cdcl.listener import Listener
    from viska_sat.solvers.cdcl.plan import Plan


class Run(Search):
    """A search, and the state of each technique."""


def search(s: Run) -> int:
    while not s.root_conflict:
        before = s.ticks
        conflict = propagation.propagate(s)
        s.search_ticks += s.ticks - before
        spend(s, 1)
        if conflict and not s.trail.level:
            s.root_conflict = conflict
        elif conflict:
            if (
                s.counts.conflicts >= s.conflict_limit
                or 0 < s.propagation_limit <= s.counts.propagations
            ):
                return UNKNOWN
            _count_conflict(s, conflict)
            phases.note_conflict(s, s.rephasing)
            restarts.note_glue(s, s.restarts, analysis.learn_from(s, conflict))
            if s.counts.conflicts >= s.account.next_checkpoint:
                _save(s)
        elif s.trail.size + s.counts.eliminated_variables == s.variables:
            return UNSATISFIABLE if s.incremental and assumptions.pending(s) else SATISFIABLE
        elif restarts.is_due(s, s.restarts):
            restarts.restart(s, s.restarts, needs_level_0(s))
        elif reduction.is_due(s, s.reduction):
            reduction.reduce(s, s.reduction)
        elif not s.trail.level and needs_level_0(s):
            _work_at_level_0(s)
        else:
            assumed = assumptions.pending(s) if s.incremental else 0
            if not assumed:
                decisions.decide(s, s.decisions)
            elif s.trail.values[assumed]:
                break
            else:
                assumptions.take(s, assumed)
    return UNSATISFIABLE


def needs_level_0(s: Run) -> bool:
    """Such work waits for the next restart, or for a learnt unit."""
    return (
        equivalences.is_due(s, s.equivalences)
        or elimination.is_due(s, s.elimination)
        or root.is_due(s, s.cleaning)
        or vivification.is_due(s, s.vivification)
        or surveying.is_due(s, s.surveying)
        or truth_table.is_due(s, s.truth_table)
        or phases.is_due(s, s.rephasing)
    )


def _work_at_level_0(s: Run) -> None:
    if equivalences.is_due(s, s.equivalences):
        equivalences.simplify(s, s.equivalences)
    elif elimination.is_due(s, s.elimination):
        elimination.simplify(s, s.elimination)
    elif root.is_due(s, s.cleaning):
        root.simplify(s, s.cleaning)
    elif vivification.is_due(s, s.vivification):
        vivification.vivify(s, s.vivification)
    elif phases.is_due(s, s.rephasing):
        phases.rephase(s, s.rephasing)
    elif surveying.is_due(s, s.surveying):
        surveying.take_turn(s, s.surveying)
    else:
        truth_table.take_turn(s, s.truth_table)


def _save(s: Run) -> None:
    with cython.gil:
        wanted = cython.cast(cython.bint, s.listener.begin_saving(s.counts.conflicts))
    if wanted:
        checkpoint.save(s, cython.sizeof(Run))
    with cython.gil:
        s.account.next_checkpoint = s.listener.next_offer()


def _count_conflict(s: Run, conflict: int) -> None:
    s.counts.conflicts += 1
    account.step(s, CONFLICT, 1, clause_at(s.arena, conflict).id, 0, 0)


def _start(s: Run) -> None:
    claim_memory(s)
    if s.origins.wanted:
        credit.prepare(s)
    restarts.prepare(s, s.restarts)
    reduction.prepare(s, s.reduction)
    phases.prepare(s, s.rephasing)
    vivification.prepare(s, s.vivification)
    equivalences.prepare(s, s.equivalences)
    given = s.given_offsets[s.arena.formula_clauses]
    surveying.prepare(s, s.surveying, given, s.decisions.choices.size > 0)
    truth_table.prepare(s, s.truth_table)
    loading.load(s)
    decisions.rank_variables(s, s.random != 0)
    overview.follow_listener(s)
    loading.apply_units(s)


def _run(s: Run) -> int:
    verdict = search(s)
    if verdict == SATISFIABLE:
        model.extend(s)
        if not model.satisfies(s):
            raise AssertionError("the solver's model does not satisfy the formula")
    elif verdict == UNSATISFIABLE:
        proof.add(s.proof, cython.NULL, 0)
        if s.origins.wanted:
            credit.note_refutation(s)
    proof.flush(s.proof)
    if verdict != UNKNOWN:
        finish(s, verdict == SATISFIABLE)
    account.hand_over(s)
    return verdict


def finish(s: Run, satisfiable: bool) -> None:
    overview.resume_detail(s)
    if s.root_conflict:
        _count_conflict(s, s.root_conflict)
        account.step(s, ROOT_CONFLICT, 0, 0, 0, 0)
    s.counts.steps += 1
    if s.account.detail:
        size = s.variables if satisfiable else 0
        words = account.begin(s, FINISH, 1 + size)
        words[0] = satisfiable
        for variable in range(1, size + 1):
            words[variable] = variable * s.model.values[variable]


def literals_of(cnf: Cnf) -> cython.p_int:
    return cython.cast(cython.p_int, cython.cast(cython.size_t, cnf.literals.buffer_info()[0]))


def offsets_of(cnf: Cnf) -> cython.p_longlong:
    return cython.cast(cython.p_longlong, cython.cast(cython.size_t, cnf.offsets.buffer_info()[0]))


def attach(s: Run, plan: Plan, listener: Listener) -> None:
    """Comes first. Then `start` or `resume`, and then `run`; those work without the GIL."""
    s.listener = listener
    s.conflict_limit = plan.conflict_limit
    s.account.events.claimed = True  # but by `Search` itself, to keep it out of checkpoints
    s.account.detail = listener.wants_steps
    s.account.wants_reports = listener.wants_reports
    s.account.quiet_until = listener.quiet_until()
    s.account.batch_words = 64
    s.account.next_checkpoint = listener.next_call
    s.proof.wanted = listener.wants_proof
    s.proof.binary = plan.binary_proof
    s.proof.listener = cython.cast(cython.p_void, listener)


def start(s: Run, cnf: Cnf, plan: Plan) -> None:
    s.variables = cnf.num_vars
    s.arena.formula_clauses = cnf.num_clauses
    s.options = plan.options
    s.random = plan.seed
    s.origins.wanted = plan.profile
    claim_stack(s.memory, s.decisions.choices)
    for literal, after in plan.choices:
        push(s.decisions.choices, from_dimacs(literal))
        push(s.decisions.choices, after)
    s.given_literals, s.given_offsets = literals_of(cnf), offsets_of(cnf)
    with cython.nogil:
        _start(s)


def resume(s: Run) -> None:
    """Take up the checkpoint that the listener's keeper has open, quietly."""
    with cython.nogil:
        checkpoint.restore(s, cython.sizeof(Run))
        s.account.summarised = s.counts.learnt
        s.account.detail = False
        overview.summary(s)


def run(s: Run, cnf: Cnf) -> list[bool] | bool | None:
    """Give a model, False if there is none, or None at the limit."""
    s.given_literals, s.given_offsets = literals_of(cnf), offsets_of(cnf)
    with cython.nogil:
        verdict = _run(s)
    if verdict == SATISFIABLE:
        return [s.model.values[variable] > 0 for variable in range(1, s.variables + 1)]
    return False if verdict == UNSATISFIABLE else None


def counts(s: Run) -> dict[str, int]:
    return {**cython.cast(dict, s.counts), "ticks": s.ticks}


def credit_so_far(s: Run, cnf: Cnf) -> tuple[int, bytes, bytes] | None:
    return credit.read(s, literals_of(cnf), offsets_of(cnf)) if s.credit.conflicts else None
