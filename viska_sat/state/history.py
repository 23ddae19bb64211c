# cython: annotation_typing=False, infer_types=True, boundscheck=False, wraparound=False
"""The whole run at a glance, in a fixed amount of memory.

Invariant: a bar covers 2 ** `bar_shift` steps and a point 2 ** `point_shift` conflicts. When they
run out, neighbours merge. Steps that are heard again, in a second run, only add detail.
"""

import cython
from cython.cimports.libc.string import memset
from cython.cimports.viska_sat.events import codes
from cython.cimports.viska_sat.state import constants
from cython.cimports.viska_sat.state.scores import as_float

from viska_sat.events.table import BY_NUMBER, Kind
from viska_sat.state.chart import Chart, chart_of
from viska_sat.state.fields import Search

# A column shows the first of these that it holds and that is rare enough to stand out.
_TELLING = cython.declare(cython.int[6])
_TELLING[:] = [
    Kind.FINISH, Kind.RESTART, Kind.CLAUSES_DELETED, Kind.CONFLICT, Kind.EVAL, Kind.DECIDE,
]  # fmt: skip


class History:
    def __init__(self) -> None:
        #: The furthest that the run is known to go.
        self.steps = self.conflicts = 0
        self.complete = False
        self.bar_shift = self.point_shift = 0
        self.point_count = self.restarts = self.reductions = 0
        # C arrays, which start as zeros. The last two are scratch space for `strip`.
        self.bars: cython.p_void
        self.points: cython.p_void
        self.masks: list[int]
        self.levels: list[float]

    def strip(self, columns: int) -> list[tuple[int, int, Kind, float]]:
        """At most `columns` stretches, each with its first and last step, a kind and a level."""
        used = ((self.steps - 1) >> self.bar_shift) + 1
        columns = max(0, min(columns, used))
        masks, levels = self.masks, self.levels
        seen = cython.declare(cython.int[6], [0, 0, 0, 0, 0, 0])
        for column in range(columns):
            total = weight = 0.0
            masks[column] = 0
            for index in range(column * used // columns, (column + 1) * used // columns):
                masks[column] |= self.bars[index].kinds
                total += self.bars[index].levels
                weight += self.bars[index].weight
            levels[column] = total / weight if weight else 0
            for rank in range(6):
                seen[rank] += masks[column] >> _TELLING[rank] & 1
        listed = []
        for column in range(columns):
            mask = masks[column]
            kind = codes.PROPAGATE if mask >> codes.PROPAGATE & 1 else codes.DECIDE
            while kind < codes.SUMMARY and not mask >> kind & 1:
                kind += 1
            for rank in range(6):
                if mask >> _TELLING[rank] & 1 and seen[rank] * 3 <= columns + 2:
                    kind = _TELLING[rank]
                    break
            first = (column * used // columns << self.bar_shift) + 1
            last = min((column + 1) * used // columns << self.bar_shift, self.steps)
            listed.append((first, last, BY_NUMBER[kind], levels[column]))
        return listed

    def chart(self) -> Chart:
        used = ((self.point_count - 1) >> self.point_shift) + 1
        raw = cython.cast(cython.p_char, self.points)[: used * cython.sizeof(self.points[0])]
        return chart_of(raw, 1 << self.point_shift, self.point_count)

    def note_step(self, search: Search, kind: int, words: cython.p_int, length: int) -> None:
        """Hear a step that `search` has just taken."""
        step = search.counts[codes.STEPS]
        bar = self._bar(step)
        if bar.kinds >> codes.SUMMARY:
            bar.kinds = bar.levels = bar.weight = 0
        bar.kinds |= 1 << kind
        bar.levels += search.trail.starts.size
        bar.weight += 1
        if step <= self.steps:
            return
        self.steps = step
        self.complete = kind == codes.FINISH
        proved = kind == codes.CLAUSE_DERIVED and words[0] == codes.PROOF
        if proved or search.counts[codes.CONFLICTS] > self.conflicts:
            self.conflicts = search.counts[codes.CONFLICTS]
            self.point_count += 1
            point = self._point(self.point_count)
            point.step = step
            point.weight += 1
            point.level += search.trail.starts.size
            point.trail += search.trail.literals.size
            point.clauses += search.clauses.live_count
            point.glue += length - 4 if proved else 0
            point.glue_weight += proved
        elif self.point_count and kind == codes.LEARNT_CLAUSE:
            search.clauses.select(search.clauses.next_id - 1)
            point = self._point(self.point_count)
            point.glue += search.clauses.notes[constants.GLUE]
            point.glue_weight += 1
        elif self.point_count and kind in (codes.RESTART, codes.CLAUSES_DELETED):
            self._count_marks(search, self._point(self.point_count), 1)

    def note_summary(self, search: Search, figures: cython.p_int) -> None:
        """Hear a Summary that `search` has just taken, spreading it evenly over what is new."""
        steps, conflicts = search.counts[codes.STEPS], search.counts[codes.CONFLICTS]
        if steps <= self.steps:
            return
        self._bar(steps)
        for index in range(self.steps >> self.bar_shift, ((steps - 1) >> self.bar_shift) + 1):
            bar = self.bars + index
            if not bar.kinds or bar.kinds >> codes.SUMMARY:
                bar.kinds = cython.cast(cython.longlong, 1) << codes.SUMMARY
                weight = conflicts > self.conflicts
                bar.levels += weight * as_float(figures[0])
                bar.weight += weight
        start, end = self.point_count, self.point_count + max(0, conflicts - self.conflicts)
        if end > start:
            self._point(end)
        while self.point_count < end:
            reached = min(end, (self.point_count >> self.point_shift) + 1 << self.point_shift)
            count = cython.cast(cython.double, reached - self.point_count)
            point = self._point(reached)
            share = cython.cast(cython.double, reached - start) / (end - start)
            point.step = self.steps + cython.cast(cython.longlong, (steps - self.steps) * share)
            point.weight += count
            point.level += count * as_float(figures[0])
            point.trail += count * as_float(figures[1])
            point.glue += count * as_float(figures[2])
            point.glue_weight += count
            point.clauses += count * figures[3]
            self._count_marks(search, point, count / (end - self.point_count))
            self.point_count = reached
        self.steps, self.conflicts = steps, max(conflicts, self.conflicts)

    def _count_marks(self, search: Search, point: cython.p_void, share: float) -> None:
        """Give a point its share of the restarts and reductions that are not yet counted."""
        restarts = (search.counts[codes.RESTARTS] - self.restarts) * share + 0.5
        reductions = (search.counts[codes.REDUCTIONS] - self.reductions) * share + 0.5
        point.restarts += cython.cast(cython.longlong, restarts)
        point.reductions += cython.cast(cython.longlong, reductions)
        self.restarts += cython.cast(cython.longlong, restarts)
        self.reductions += cython.cast(cython.longlong, reductions)

    def _bar(self, step: int) -> cython.p_void:
        while (step - 1) >> self.bar_shift >= constants.BARS:
            for index in range(constants.BARS // 2):
                merged, other = self.bars[2 * index], self.bars[2 * index + 1]
                merged.kinds |= other.kinds
                merged.levels += other.levels
                merged.weight += other.weight
                self.bars[index] = merged
            memset(self.bars + constants.BARS // 2, 0, cython.sizeof(self.bars) // 2)
            self.bar_shift += 1
        return self.bars + ((step - 1) >> self.bar_shift)

    def _point(self, number: int) -> cython.p_void:
        while (number - 1) >> self.point_shift >= constants.POINTS:
            for index in range(constants.POINTS // 2):
                merged, other = self.points[2 * index], self.points[2 * index + 1]
                merged.step = max(merged.step, other.step)
                for field in range(8):
                    cython.address(merged.weight)[field] += cython.address(other.weight)[field]
                self.points[index] = merged
            memset(self.points + constants.POINTS // 2, 0, cython.sizeof(self.points) // 2)
            self.point_shift += 1
        return self.points + ((number - 1) >> self.point_shift)
