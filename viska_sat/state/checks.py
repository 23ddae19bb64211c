# cython: annotation_typing=False, infer_types=True, boundscheck=False, wraparound=False
"""Whether a step can happen. The words may be anything, and checking them changes nothing.

A derived clause and an UNSAT verdict are taken on trust.
"""

import cython
from cython.cimports.viska_sat.events import codes
from cython.cimports.viska_sat.state import constants
from cython.cimports.viska_sat.state.learning_checks import (
    check_learnt,
    check_minimised,
    check_resolution,
    check_root_conflict,
)

from viska_sat.state.fields import Search


def check_step(search: Search, kind: int, words: cython.p_int, length: int) -> int:
    if not _well_formed(kind, words, length):
        search.refuse(f"an event of kind {kind} is malformed")
    if search.overview:
        search.refuse("after a Summary, steps can only go on from a Snapshot")
    if kind == codes.PROPAGATE:
        _check_free(search, words)
        select_live(search, words[1])
        check_forced(search, words[0], words[1])
    elif kind == codes.WATCH_MOVED:
        check_literals(search, words + 1, 2)
        _check_watch(search, words[0], words[1], words[2])
    elif kind == codes.DECIDE:
        _check_free(search, words)
        if search.conflict >= 0:
            search.refuse(f"c{search.conflict + 1} is still false: go back before deciding again")
    elif kind == codes.CONFLICT:
        _check_conflict(search, words[0])
    elif kind == codes.EVAL:
        _check_eval(search, words[0])
    elif kind == codes.BACKTRACK:
        check_literals(search, words, 1)
        _check_backtrack(search, words[0])
    elif kind == codes.RESOLVE:
        check_literals(search, words, 1)
        check_literals(search, words + 2, length - 2)
        select_live(search, words[1])
        check_resolution(search, words[0], words[1], words + 2, length - 2)
    elif kind == codes.LEARNT_CLAUSE:
        _check_new_clause(search, words, length)
        check_learnt(search, words + 2, length - 2)
    elif kind in (codes.BACKTRACK_TO, codes.RESTART):
        if not 0 <= words[0] <= search.trail.starts.size:
            search.refuse(f"it goes back to level {words[0]} from level {search.trail.starts.size}")
    elif kind == codes.ROOT_CONFLICT:
        check_root_conflict(search)
    elif kind == codes.FINISH:
        if words[0]:
            _check_finish(search, words + 1, length - 1)
    elif kind == codes.PURE_LITERAL:
        _check_free(search, words)
        _check_pure(search, words[0])
    elif kind == codes.BRANCH_SKIPPED:
        check_literals(search, words, 1)
        if abs(search.trail.flippable) != words[0]:
            search.refuse(
                f"{search.name(words[0])} is not a decision just undone with a value left"
            )
    elif kind == codes.LITERAL_MINIMISED:
        check_literals(search, words, 1)
        check_minimised(search, words[0])
    elif kind == codes.CLAUSE_DERIVED:
        _check_new_clause(search, words + 2, length - 2)
        if words[1] != -1:
            select_live(search, words[1])
    elif kind == codes.CLAUSES_DELETED:
        _check_deletion(search, words + 1, length - 1)
    elif kind in (codes.SCORE_BUMPED, codes.VARIABLE_ELIMINATED):
        check_literals(search, words, 1)
    elif kind == codes.VARIABLE_SUBSTITUTED:
        check_literals(search, words, 2)
        if words[0] == abs(words[1]) or search.trail.eliminated[abs(words[1])]:
            search.refuse(f"{search.name(words[1])} cannot stand in for {search.name(words[0])}")
    elif kind == codes.STRUCTURE_FOUND:
        if not codes.COUNTING <= words[0] <= codes.SYMMETRY and words[0] != codes.TRUTH_TABLE:
            search.refuse("a structure must be one of counting, parity, symmetry or a truth table")
        for at in range(2, length):
            if not 0 <= words[at] < search.clauses.formula_count:
                search.refuse("a structure holds a clause that is not the formula's")
    elif kind not in (codes.REPHASED, codes.ORDER_CHANGED):
        raise NotImplementedError(f"events of kind {kind} have no check")
    return 0


def _well_formed(kind: int, words: cython.p_int, length: int) -> bool:
    if not (codes.has_length(kind, length) and codes.has_values(kind, words)):
        return False
    return kind != codes.FINISH or words[0] == 1 or length == 1


def check_literals(search: Search, literals: cython.p_int, size: int) -> int:
    most = search.trail.num_vars
    for at in range(size):
        if literals[at] == 0 or not -most <= literals[at] <= most:
            search.refuse(f"{literals[at]} is no literal of a formula with {most:,} variables")
    return 0


def select_live(search: Search, clause_id: int) -> int:
    if not search.clauses.select_live(clause_id):
        known = 0 <= clause_id < search.clauses.next_id
        search.refuse(f"c{clause_id + 1} {'was deleted' if known else 'does not exist'}")
    return 0


def _check_free(search: Search, literal: cython.p_int) -> int:
    check_literals(search, literal, 1)
    variable = abs(literal[0])
    if search.trail.value[variable]:
        truth = "true" if search.trail.value[variable] > 0 else "false"
        search.refuse(f"{search.name(variable)} is given a value, but it is {truth} already")
    if search.trail.eliminated[variable]:
        search.refuse(f"{search.name(variable)} is given a value, but it was eliminated")
    return 0


def check_forced(search: Search, literal: int, reason: int) -> int:
    """The clause `reason` is selected."""
    clauses, value = search.clauses, search.trail.value
    held = spoilers = 0
    for at in range(clauses.size):
        other = clauses.literals[at]
        held |= other == literal
        spoilers += (value[other] >= 0) & (other != literal)
    search.effort += clauses.size
    return _refuse_forced(search, literal, reason) if spoilers or not held else 0


def _refuse_forced(search: Search, literal: int, reason: int) -> int:
    clauses, value = search.clauses, search.trail.value
    claim = f"c{reason + 1} cannot force {search.name(literal)}"
    for at in range(clauses.size if clauses.holds(literal) else 0):
        other = clauses.literals[at]
        if value[other] >= 0 and other != literal:
            truth = "true" if value[other] else "unassigned"
            search.refuse(f"{claim}, as it is not unit: {search.name(other)} is {truth}")
    return search.refuse(f"{claim}, which it does not hold")


def _check_conflict(search: Search, clause_id: int) -> int:
    select_live(search, clause_id)
    for at in range(search.clauses.size):
        literal = search.clauses.literals[at]
        if search.trail.value[literal] >= 0:
            truth = "true" if search.trail.value[literal] else "unassigned"
            search.refuse(f"c{clause_id + 1} is no conflict: {search.name(literal)} is {truth}")
    return 0


def _check_eval(search: Search, result: int) -> int:
    """`result` is 0 for unsatisfied, 1 for satisfied and 2 for unresolved."""
    false = search.first_false(search.clauses.formula_count if result else search.clauses.count())
    if not result:
        if false < 0:
            search.refuse("the formula is called unsatisfied, but no clause is false")
        return 0
    called = f"the formula is called {'satisfied' if result == 1 else 'unresolved'}"
    if false >= 0:
        search.refuse(f"{called}, but c{false + 1} is false")
    waiting = search.first_unsatisfied()
    if result == 1 and waiting >= 0:
        search.refuse(f"{called}, but c{waiting + 1} has no true literal")
    if result == 2 and waiting < 0:
        search.refuse(f"{called}, but every clause is satisfied")
    return 0


def _check_backtrack(search: Search, variable: int) -> int:
    trail = search.trail
    if not trail.value[variable]:
        search.refuse(f"{search.name(variable)} is undone, but it has no value")
    latest = abs(trail.literals.data[trail.literals.size - 1])
    if latest != variable:
        search.refuse(
            f"{search.name(variable)} is undone before {search.name(latest)}, which came later"
        )
    return 0


def _check_finish(search: Search, model: cython.p_int, size: int) -> int:
    clauses = search.clauses
    if size != search.trail.num_vars:
        search.refuse(f"the model gives {size:,} values for {search.trail.num_vars:,} variables")
    for at in range(size):
        if model[at] != at + 1 and model[at] != -at - 1:
            search.refuse(f"the model has no value for {search.name(at + 1)}")
    for index in range(clauses.formula_count):
        clauses.select_at(index)
        for at in range(clauses.size):
            if model[abs(clauses.literals[at]) - 1] == clauses.literals[at]:
                break
        else:
            search.refuse(f"the model does not satisfy c{index + 1}")
    return 0


def _check_pure(search: Search, literal: int) -> int:
    clauses = search.clauses
    search.effort += 4 * clauses.formula_count
    for index in range(clauses.formula_count):
        opposed = clauses.select_at(index) and clauses.holds(-literal)
        if (
            opposed
            and search.trail.status(clauses.literals, clauses.size) != constants.IS_SATISFIED
        ):
            search.refuse(
                f"{search.name(literal)} is not pure: c{index + 1} holds "
                f"{search.name(-literal)} and is not yet satisfied"
            )
    return 0


def _check_watch(search: Search, clause_id: int, old: int, moved_to: int) -> int:
    select_live(search, clause_id)
    first, second = search.clauses.watch(0), search.clauses.watch(1)
    if old not in (first, second):
        search.refuse(f"c{clause_id + 1} does not watch {search.name(old)}")
    if moved_to in (first, second) or not search.clauses.holds(moved_to):
        search.refuse(f"{search.name(moved_to)} is no unwatched literal of c{clause_id + 1}")
    return 0


def _check_new_clause(search: Search, words: cython.p_int, length: int) -> int:
    expected = search.clauses.next_id
    if expected >= 0x7FFFFFFE:
        search.refuse("there are no clause numbers left")
    if words[0] not in (-1, expected):
        number = cython.cast(cython.longlong, words[0]) + 1
        search.refuse(f"the new clause is called c{number}, but the next is c{expected + 1}")
    if words[1] < 0:
        search.refuse("the new clause has a negative LBD")
    return check_literals(search, words + 2, length - 2)


def _check_deletion(search: Search, ids: cython.p_int, count: int) -> int:
    ascending = True
    for at in range(count):
        select_live(search, ids[at])
        ascending &= at == 0 or ids[at - 1] < ids[at]
    if not ascending and len({ids[at] for at in range(count)}) < count:
        search.refuse("a clause is deleted twice")
    return 0
