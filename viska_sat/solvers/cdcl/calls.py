# cython: infer_types=True, annotation_typing=False, cdivision=True
# mypy: disable-error-code="attr-defined, misc"
"""One search that is called again and again, with more clauses and other assumptions.

Invariant: between calls the trail stands as the last one left it, and what was added only waits in
`given`. So a model is built only if someone asks for it, and the next call keeps the levels of the
assumptions that both start with.
"""

import cython
from cython.cimports.libc.string import memset
from cython.cimports.viska_sat.events.codes import ADDED, BACKTRACK_TO
from cython.cimports.viska_sat.solvers.cdcl import (
    account,
    assumptions,
    decisions,
    forgetting,
    given,
    main_loop,
    model,
    propagation,
    restoring,
)
from cython.cimports.viska_sat.solvers.cdcl.given import LITERALS, SIZE, is_true
from cython.cimports.viska_sat.solvers.cdcl.main_loop import (
    SATISFIABLE,
    UNKNOWN,
    UNSATISFIABLE,
    Run,
)
from cython.cimports.viska_sat.solvers.cdcl.memory import (
    Stack,
    claim_stack,
    make_room,
    push,
    reserve,
)
from cython.cimports.viska_sat.solvers.cdcl.shared import FROZEN

TIE_BREAK = cython.declare(cython.double, 1e-12)


class Calls(Run):
    """A run, and what waits for its next call."""


def prepare(s: Calls) -> None:
    s.incremental = True
    assumptions.prepare(s)
    given.prepare(s, s.given)
    claim_stack(s.memory, s.asked)
    claim_stack(s.memory, s.wished)


def solve(s: Calls) -> int:
    s.has_model = False
    s.assumptions.blamed.size = 0
    if s.highest > s.variables:
        _widen(s)
    _freeze(s, s.asked)
    _freeze(s, s.wished)
    if s.restoring.is_due or s.given.loaded < s.given.words.size:
        _load(s)
    _go_back(s, 0 if main_loop.needs_level_0(s) else _shared_levels(s))
    s.assumptions.literals[0], s.asked[0] = s.asked[0], s.assumptions.literals[0]
    _prefer(s)
    if not s.root_conflict:
        forgetting.before_call(s, s.forgetting)
    verdict = main_loop.search(s)
    if verdict == UNKNOWN:
        _go_back(s, 0)
    elif verdict == UNSATISFIABLE and not s.root_conflict:
        assumptions.blame(s, assumptions.pending(s))
    if verdict != UNKNOWN and (s.account.detail or s.account.wants_reports):
        if verdict == SATISFIABLE:
            complete_model(s)
        main_loop.finish(s, verdict == SATISFIABLE)
    account.hand_over(s)
    return verdict


def complete_model(s: Calls) -> None:
    """After a satisfiable call, while its trail stands."""
    if not s.has_model:
        model.extend(s)
        holds = given.are_satisfied(s, s.given)
        for index in range(s.assumptions.literals.size):
            holds &= is_true(s, s.assumptions.literals.items[index])
        if not holds:
            raise AssertionError("the solver's model does not satisfy the formula")
        s.has_model = True


def settle(s: Calls) -> None:
    """Take in what waits, and propagate it at level 0."""
    if s.highest > s.variables:
        _widen(s)
    _load(s)
    if not s.root_conflict:
        s.root_conflict = propagation.propagate(s)


def imply(s: Calls) -> bool:
    """Propagate the assumptions asked, and put what follows in their place. False if they fail."""
    if s.highest > s.variables:
        _widen(s)
    for variable in range(1, s.variables + 1 if s.counts.eliminated_variables else 0):
        restoring.keep(s, s.restoring, variable)
    settle(s)
    start = s.trail.size
    holds = cython.declare(cython.bint, not s.root_conflict)
    s.trail.probing = True
    for index in range(s.asked.size):
        literal = s.asked.items[index]
        if not holds or s.trail.values[literal] < 0:
            holds = False
        elif not s.trail.values[literal]:
            decisions.open_level(s, literal)
            holds = not propagation.propagate(s)
    s.asked.size = 0
    for position in range(start, s.trail.size):
        push(s.asked, s.trail.literals[position])
    decisions.backtrack(s, 0)
    s.trail.probing = False
    return holds


def _widen(s: Calls) -> None:
    first = s.variables + 1
    if s.highest + 2 > cython.cast(cython.Py_ssize_t, s.memory.room):
        make_room(s.memory, s.highest + 2 + s.variables // 2)
    s.variables = s.highest
    s.clause.size = 0
    reserve(s.clause, 2 * s.variables + 4)
    if first == 1:
        decisions.rank_variables(s, s.random != 0)
    else:
        for variable in range(first, s.variables + 1):
            s.heap.scores[variable] = TIE_BREAK / variable
            decisions.enlist(s, variable)


def _freeze(s: Calls, literals: cython.pointer[Stack]) -> None:
    for index in range(literals.size):
        restoring.keep(s, s.restoring, literals.items[index] >> 1)
        s.flags[literals.items[index] >> 1] |= FROZEN


def _load(s: Calls) -> None:
    _go_back(s, 0)
    words = s.given.words.items
    place = s.given.loaded
    while place < s.given.words.size and s.counts.eliminated_variables:
        for index in range(place + LITERALS, place + LITERALS + words[place + SIZE]):
            restoring.keep(s, s.restoring, words[index] >> 1)
        place += LITERALS + words[place + SIZE]
    if s.restoring.is_due:
        restoring.restore(s, s.restoring)
    while s.given.loaded < s.given.words.size:
        clause = words + s.given.loaded
        restoring.join(s, clause + LITERALS, clause[SIZE], ADDED)
        s.given.loaded += LITERALS + clause[SIZE]


def _shared_levels(s: Calls) -> int:
    """How many levels of the last call's assumptions the coming one would open again."""
    old = cython.address(s.assumptions[0])
    shared = 0
    while shared < min(old.literals.size, s.asked.size):
        if old.literals.items[shared] != s.asked.items[shared]:
            break
        shared += 1
    level = 0
    while level < min(old.levels, s.trail.level) and old.met[level] < shared:
        level += 1
    old.met[level] = min(old.met[level], shared)
    return level


def _go_back(s: Calls, level: int) -> None:
    s.assumptions.levels = level
    if not level:
        s.assumptions.met[0] = 0
    if level < s.trail.level:
        decisions.backtrack(s, level)
        account.step(s, BACKTRACK_TO, 1, level, 0, 0)


def _prefer(s: Calls) -> None:
    """The longest trail under other assumptions is no guide; the last model and wishes are."""
    memset(s.phases.target, 0, s.variables + 1)
    s.phases.target_size = 0
    for index in range(s.wished.size):
        literal = s.wished.items[index]
        s.phases.target[literal >> 1] = s.phases.saved[literal >> 1] = 1 - 2 * (literal & 1)
