# cython: annotation_typing=False, infer_types=True, boundscheck=False, wraparound=False
"""What each step does to a search. The step has been checked."""

import cython
from cython.cimports.libc.math import ldexp
from cython.cimports.viska_sat.events import codes
from cython.cimports.viska_sat.state import constants

from viska_sat.state.fields import Search


def take_step(search: Search, kind: int, words: cython.p_int, length: int) -> int:
    search.counts[codes.STEPS] += 1
    if kind == codes.PROPAGATE:
        _propagate(search, words[0], words[1])
    elif kind == codes.WATCH_MOVED:
        search.clauses.select(words[0])
        first, second = search.clauses.watch(0), search.clauses.watch(1)
        search.clauses.set_watches(
            words[2] if first == words[1] else first, second if first == words[1] else words[2]
        )
    elif kind == codes.SCORE_BUMPED:
        search.scores.put(words[0], words[1])
    elif kind == codes.DECIDE:
        _decide(search, words[0])
    elif kind == codes.CONFLICT:
        _dead_end(search, words[0])
        search.conflict = words[0]
        search.clauses.select(words[0])
        level = search.trail.starts.size
        search.analysis.begin(words[0], search.clauses.literals, search.clauses.size, level)
        search.minimising_stamp = 0
    elif kind == codes.EVAL:
        if words[0] == 0 and search.conflict < 0:
            _dead_end(search, search.first_false(search.clauses.count()))
    elif kind == codes.BACKTRACK:
        _undo(search, search.trail.literals.size - 1)
    elif kind in (codes.RESOLVE, codes.LITERAL_MINIMISED):
        if kind == codes.RESOLVE:
            search.analysis.resolve(words[0], words[1], words + 2, length - 2)
        else:
            search.analysis.minimise(words[0])
        if search.conflict < 0:
            search.analysis.note_levels(search.trail)
    elif kind == codes.LEARNT_CLAUSE:
        _learn(search, words[1], words + 2, length - 2)
    elif kind == codes.BACKTRACK_TO:
        if search.analysis.jump < 0:
            search.analysis.jump = words[0]
        _jump(search, words[0])
    elif kind == codes.RESTART:
        search.counts[codes.RESTARTS] += 1
        _leaf(search, constants.RESTART_NODE, 0)
        _jump(search, words[0])
        search.analysis.conflict = search.conflict
        search.trail.flippable = 0
    elif kind == codes.FINISH:
        search.verdict = words[0]
        if words[0]:
            _leaf(search, constants.MODEL_NODE, 0)
        else:
            search.tree.ruled_out = 1
    elif kind == codes.PURE_LITERAL:
        search.trail.assign(words[0], constants.PURE_CHOICE)
        search.tree.tip().implied += 1
    elif kind == codes.BRANCH_SKIPPED:
        _leaf(search, constants.SKIPPED_NODE, -search.trail.flippable)
        search.tree.ruled_out += ldexp(1, -search.trail.starts.size - 1)
        search.trail.flippable = 0
    elif kind == codes.CLAUSE_DERIVED:
        search.collect_garbage()
        search.clauses.add(words + 4, length - 4, words[3], 0)
        search.clauses.delete(words[1])
    elif kind == codes.CLAUSES_DELETED:
        search.counts[codes.REDUCTIONS] += words[0] == codes.REDUCTION
        search.collect_garbage()
        for at in range(1, length):
            search.clauses.delete(words[at])
    elif kind in (codes.VARIABLE_ELIMINATED, codes.VARIABLE_SUBSTITUTED):
        search.trail.eliminated[words[0]] = True
    elif kind not in (
        codes.ROOT_CONFLICT,
        codes.REPHASED,
        codes.STRUCTURE_FOUND,
        codes.ORDER_CHANGED,
    ):
        raise NotImplementedError(f"events of kind {kind} have no effect")
    return 0


def _decide(search: Search, literal: int) -> int:
    trail = search.trail
    second = literal == -trail.flippable
    if search.choices and not second:
        search.choices_used_before = search.choices_used
        index = search.next_choice()
        search.choices_used = index + search.choice_is_due(index)
    search.counts[codes.DECISIONS] += 1
    search.analysis.conflict = -1
    trail.assign(literal, constants.FLIPPED if second else constants.DECIDED)
    _leaf(search, constants.SECOND_NODE if second else constants.DECISION_NODE, literal)
    return search.tree.enter(trail.literals.size - 1)


def _propagate(search: Search, literal: int, reason: int) -> int:
    search.counts[codes.PROPAGATIONS] += 1
    search.trail.assign(literal, reason)
    if reason == search.analysis.learnt and search.analysis.conflict >= 0:
        _leaf(search, constants.ASSERTED_NODE, literal)
        search.tree.last().clause = reason
        return search.tree.enter(search.trail.literals.size - 1)
    search.tree.tip().implied += 1
    return 0


def _leaf(search: Search, kind: int, literal: int) -> int:
    search.tree.add(kind, literal, search.counts[codes.STEPS], search.trail.starts.size)
    return 0


def _dead_end(search: Search, clause_id: int) -> int:
    search.counts[codes.CONFLICTS] += 1
    if search.conflict < 0:
        search.tree.ruled_out += ldexp(1, -search.trail.starts.size)
    _leaf(search, constants.DEAD_END_NODE, 0)
    search.tree.last().clause = clause_id
    return 0


def _undo(search: Search, size: int) -> int:
    if search.conflict >= 0 and size < search.trail.literals.size:
        search.analysis.note_levels(search.trail)
        search.conflict = -1
    search.tree.leave(size)
    return search.trail.undo(size)


def _jump(search: Search, level: int) -> int:
    starts = search.trail.starts
    _undo(search, starts.data[level] if level < starts.size else search.trail.literals.size)
    if search.tree.last().kind in (constants.DEAD_END_NODE, constants.RESTART_NODE):
        search.tree.last().jump = search.tree.tip().depth
    return 0


def _learn(search: Search, glue: int, literals: cython.p_int, size: int) -> int:
    analysis, clause_id = search.analysis, search.clauses.next_id
    search.counts[codes.LEARNT] += 1
    search.collect_garbage()
    if not glue and search.conflict >= 0:
        glue = _glue(search, literals, size)
    search.clauses.add(literals, size, glue, min(search.counts[codes.CONFLICTS], 0x7FFFFFFF))
    if analysis.conflict >= 0 and analysis.learnt < 0:
        analysis.learnt = clause_id
        if search.conflict >= 0 or not analysis.count:
            analysis.resolvent.assign(literals, size)
            analysis.note_levels(search.trail)
        if search.tree.last().kind == constants.DEAD_END_NODE:
            search.tree.last().learnt = clause_id
    return 0


def _glue(search: Search, literals: cython.p_int, size: int) -> int:
    """The number of levels among the literals. No level is higher than the highest variable."""
    stamp, glue = search.fresh_stamp(), 0
    for at in range(size):
        level = search.trail.level_of(literals[at])
        if level > 0 and search.marks[level] != stamp:
            search.marks[level] = stamp
            glue += 1
    return glue
