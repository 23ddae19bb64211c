# cython: annotation_typing=False, infer_types=True, boundscheck=False, wraparound=False
"""The reports between steps: checked and taken whole, or refused with nothing changed."""

import cython
from cython.cimports.libc.math import isfinite, isnan
from cython.cimports.libc.string import memcmp, memcpy
from cython.cimports.viska_sat.events import codes
from cython.cimports.viska_sat.state import constants
from cython.cimports.viska_sat.state.checks import check_forced, check_literals, select_live
from cython.cimports.viska_sat.state.scores import as_float

from viska_sat.state.clauses import ClauseStore
from viska_sat.state.fields import Search
from viska_sat.state.trail import Trail
from viska_sat.state.vector import Vector


class _Reader:
    """Hands out a report's words, and never more than it has."""

    def __init__(self, search: Search) -> None:
        self.search = search
        self.at: cython.p_int = cython.NULL
        self.left = 0

    def take(self, count: int) -> cython.p_int:
        self.require(0 <= count <= self.left)
        self.at += count
        self.left -= count
        return self.at - count

    def require(self, condition: bool) -> int:
        return 0 if condition else self.search.refuse("the solver's report is malformed")


def take_report(search: Search, kind: int, words: cython.p_int, length: int) -> int:
    if kind == codes.WATCHES:
        return _take_watches(search, words, length)
    reader = _Reader(search)
    reader.at, reader.left = words, length
    if kind == codes.SUMMARY:
        return _take_summary(search, reader)
    if kind == codes.SCORES:
        return _take_scores(search, reader)
    reader.require(kind == codes.SNAPSHOT)
    return _take_snapshot(search, reader)


def _take_watches(search: Search, words: cython.p_int, length: int) -> int:
    if length != 3 or search.overview:
        search.refuse("the solver's report is malformed")
    select_live(search, words[0])
    clauses = search.clauses
    if words[1] == words[2] or not (clauses.holds(words[1]) and clauses.holds(words[2])):
        search.refuse(f"the watches reported for c{words[0] + 1} are not two of its literals")
    clauses.set_watches(words[1], words[2])
    return 0


def _counter(words: cython.p_int, index: int) -> int:
    return words[2 * index] + (cython.cast(cython.longlong, words[2 * index + 1]) << 31)


def _read_counters(reader: _Reader) -> cython.p_int:
    words, counts = reader.take(2 * codes.COUNTERS), reader.search.counts
    for index in range(codes.COUNTERS):
        reader.require(words[2 * index] >= 0 and 0 <= words[2 * index + 1] < 1 << 20)
        gain = _counter(words, index) - counts[index]
        if not 0 <= gain <= _counter(words, codes.STEPS) - counts[codes.STEPS]:
            reader.search.refuse("the counters in the solver's report do not fit the run so far")
    return words


def _take_summary(search: Search, reader: _Reader) -> int:
    counters, figures = _read_counters(reader), reader.take(4)
    for at in range(3):
        reader.require(isfinite(as_float(figures[at])) and 0 <= as_float(figures[at]) < 1e10)
    reader.require(figures[3] >= 0 and not reader.left)
    for index in range(codes.COUNTERS):
        search.counts[index] = _counter(counters, index)
    search.overview = True
    search.conflict = search.analysis.conflict = -1
    search.last_step.size = 0
    return 0


def _take_scores(search: Search, reader: _Reader) -> int:
    pairs, count = reader.at, reader.left >> 1
    reader.require(reader.left == 2 * count)
    for at in range(count):
        check_literals(search, pairs + 2 * at, 1)
        reader.require(not isnan(as_float(pairs[2 * at + 1])))
    search.scores.clear()
    for at in range(count):
        search.scores.put(pairs[2 * at], pairs[2 * at + 1])
    return 0


def _take_snapshot(search: Search, reader: _Reader) -> int:
    counters = _read_counters(reader)
    next_id = reader.take(1)[0]
    assigned = reader.take(1)[0]
    pairs = reader.take(2 * cython.cast(cython.longlong, assigned))
    eliminated_count = reader.take(1)[0]
    eliminated = reader.take(eliminated_count)
    check_literals(search, eliminated, eliminated_count)
    trail, clauses = search.trail, search.clauses
    reader.require(next_id >= clauses.next_id)
    search.trail, search.clauses = Trail(trail.num_vars), ClauseStore(search.problem.cnf)
    try:
        _read_clauses(search, reader, next_id)
        _read_trail(search, pairs, assigned)
    except BaseException:
        search.trail, search.clauses = trail, clauses
        raise
    for at in range(eliminated_count):
        search.trail.eliminated[abs(eliminated[at])] = True
    after_gap = search.overview or _counter(counters, codes.STEPS) > search.counts[codes.STEPS]
    for index in range(codes.COUNTERS):
        search.counts[index] = _counter(counters, index)
    if search.conflict >= 0 or after_gap:
        search.conflict = search.analysis.conflict = -1
    if after_gap:
        search.overview = False
        search.last_step.size = 0
        while search.choice_is_due(search.choices_used):
            if search.choices[search.choices_used].after == search.counts[codes.DECISIONS]:
                break
            search.choices_used += 1
    same = trail.literals.size == assigned and trail.starts.size == search.trail.starts.size
    if (
        after_gap
        or not same
        or memcmp(trail.literals.data, search.trail.literals.data, 4 * assigned)
    ):
        _replant_tree(search)
    return 0


def _read_clauses(search: Search, reader: _Reader, next_id: int) -> int:
    clauses = search.clauses
    for index in range(clauses.formula_count):
        clauses.formula_notes.data[2 * index] = constants.DELETED
    clauses.formula_touched, clauses.live_count = True, 0
    count = reader.take(1)[0]
    start = reader.at
    added: list[int] = []
    for _ in range(count):
        head = reader.take(6)
        reader.require(0 <= head[0] < next_id and head[1] >= 0 and head[2] >= 0)
        if head[0] < clauses.formula_count:
            reader.require(head[5] == -1 and not clauses.select_at(head[0]))
            clauses.live_count += 1
            _read_watches(reader, head + 3)
        else:
            check_literals(search, reader.take(head[5]), head[5])
            added.append(cython.cast(cython.longlong, head[0]) << 32 | (head - start))
    reader.require(count >= 0 and not reader.left)
    added.sort()
    for entry in added:
        head = start + (cython.cast(cython.longlong, entry) & 0x7FFFFFFF)
        reader.require(head[0] >= clauses.next_id)
        clauses.next_id = head[0]
        clauses.add(head + 6, head[5], head[2], head[1])
        _read_watches(reader, head + 3)
    clauses.next_id = next_id
    return 0


def _read_watches(reader: _Reader, watches: cython.p_int) -> int:
    """Give them to the selected clause."""
    clauses = reader.search.clauses
    if watches[0] or watches[1]:
        reader.require(clauses.holds(watches[0]) and clauses.holds(watches[1]))
    clauses.set_watches(watches[0], watches[1])
    return 0


def _read_trail(search: Search, pairs: cython.p_int, count: int) -> int:
    trail = search.trail
    for at in range(count):
        literal, reason = pairs[2 * at], pairs[2 * at + 1]
        check_literals(search, pairs + 2 * at, 1)
        if trail.value[literal]:
            search.refuse(f"the solver's trail holds {search.name(abs(literal))} twice")
        if search.clauses.select(reason):
            check_forced(search, literal, reason)
        elif reason not in (constants.DECIDED, constants.PURE_CHOICE):
            if trail.starts.size or reason < constants.UNEXPLAINED:
                search.refuse(f"the solver's trail has no reason for {search.name(literal)}")
            reason = constants.UNEXPLAINED
        trail.assign(literal, reason)
    return 0


def _replant_tree(search: Search) -> int:
    """The tree becomes the current path, and one folded node for all else."""
    tree, trail = search.tree, search.trail
    tree.clear()
    if search.counts[codes.CONFLICTS]:
        past = tree.add(constants.FOLDED_NODE, 0, 0, 0)
        past.conflicts = search.counts[codes.CONFLICTS]
        past.decisions = max(0, search.counts[codes.DECISIONS] - trail.starts.size)
    for at in range(trail.literals.size):
        if trail.reasons.data[at] == constants.DECIDED:
            tree.add(constants.DECISION_NODE, trail.literals.data[at], 0, trail.levels.data[at])
            tree.enter(at)
        else:
            tree.tip().implied += 1
    return 0


def write_snapshot(search: Search) -> Vector:
    """A Snapshot and a Scores report that lead to this search."""
    trail, clauses, out = search.trail, search.clauses, Vector(2)
    for index in range(codes.COUNTERS):
        out.push(search.counts[index] & 0x7FFFFFFF)
        out.push(search.counts[index] >> 31)
    out.push(clauses.next_id)
    out.push(trail.literals.size)
    for at in range(trail.literals.size):
        reason = trail.reasons.data[at]
        out.push(trail.literals.data[at])
        out.push(constants.DECIDED if reason == constants.FLIPPED else reason)
    count_at = out.size
    out.push(0)
    for variable in range(1, trail.num_vars + 1):
        if trail.eliminated[variable]:
            out.push(variable)
    out.data[count_at] = out.size - count_at - 1
    out.push(clauses.live_count)
    for at in range(clauses.count()):
        if clauses.select_at(at):
            added = at >= clauses.formula_count
            head = out.grow(6 + (clauses.size if added else 0))
            head[0], head[3], head[4] = clauses.id_at(at), clauses.notes[0], clauses.notes[1]
            head[1], head[2], head[5] = 0, 0, -1
            if added:
                head[1], head[2] = clauses.notes[constants.BORN], clauses.notes[constants.GLUE]
                head[5] = clauses.size
                memcpy(head + 6, clauses.literals, 4 * clauses.size)
    out.data[0], out.data[1] = codes.SNAPSHOT, out.size - 2
    out.push(codes.SCORES)
    out.push(2 * search.scores.literals.size)
    for at in range(search.scores.literals.size):
        out.push(search.scores.literals.data[at])
        out.push(search.scores.scores.data[at])
    return out
