"""The credit of each stretch of a run, in a fixed amount of memory, to be grouped at any time."""

from typing import NamedTuple

import numpy as np

from viska_sat.drawing.bulk import Floats, Integers
from viska_sat.profiling.incidence import totals
from viska_sat.profiling.report import Report, places_in

MOST_STRETCHES = 96
#: The groups after so many are followed as one.
MOST_FOLLOWED = 200
_MOST_KEPT = 2048


class _Stretch(NamedTuple):
    end: int
    #: Variables or clauses, and their credit: all that have some, or a fair sample.
    members: Integers
    credit: Floats


class Course(NamedTuple):
    """A run so far."""

    report: Report
    conflicts: int
    #: Each stretch's last conflict.
    ends: Integers
    #: For each stretch, the shares of the groups by rank, and last of all others. They are 0 in a
    #: stretch that a recording leaves out.
    shares: Floats


class Stretches:
    def __init__(self, least_width: int) -> None:
        self._width = least_width
        self._closed: list[_Stretch] = []
        self._before: Floats | float = 0.0

    def next_end(self, conflicts: int, expected: int) -> int:
        """Where the stretch after so many conflicts ends, in a run of `expected` or more."""
        while max(conflicts + 1, expected) > MOST_STRETCHES * self._width:
            self._width *= 2
            self._merge()
        return (conflicts // self._width + 1) * self._width

    def close(self, end: int, credit: Floats) -> None:
        """`credit` is that of the whole run."""
        self._closed.append(self._open(end, credit))
        self._before = credit

    def course(self, report: Report, conflicts: int, credit: Floats) -> Course:
        stretches, last = self._closed[:], self._open(conflicts, credit)
        if stretches and stretches[-1].end == conflicts:
            last = _joined(stretches.pop(), last)
        stretches.append(last)
        groups, count = report.groups, min(len(report.ranking), MOST_FOLLOWED)
        columns = places_in(report.ranking[:count], len(groups.names)) % (count + 1)
        group_of = groups.of_clause if groups.of_clauses else groups.of_variable
        sums = np.array(
            [totals(columns[group_of[it.members]], it.credit, count + 1) for it in stretches]
        )
        shares = sums / np.maximum(sums.sum(axis=1, keepdims=True), 1e-30)
        return Course(report, conflicts, np.array([it.end for it in stretches]), shares)

    def _open(self, end: int, credit: Floats) -> _Stretch:
        gained = credit - self._before
        members = np.flatnonzero(gained > 0)
        return _thinned(end, members, gained[members])

    def _merge(self) -> None:
        merged: list[_Stretch] = []
        for stretch in self._closed:
            # One with no credit is a gap in a recording, and stays one.
            if (
                merged
                and (merged[-1].end - 1) // self._width == (stretch.end - 1) // self._width
                and bool(len(stretch.members)) == bool(len(merged[-1].members))
            ):
                stretch = _joined(merged.pop(), stretch)
            merged.append(stretch)
        self._closed = merged


def _joined(first: _Stretch, second: _Stretch) -> _Stretch:
    members = np.concatenate((first.members, second.members))
    return _thinned(second.end, members, np.concatenate((first.credit, second.credit)))


def _thinned(end: int, members: Integers, credit: Floats) -> _Stretch:
    if len(members) <= _MOST_KEPT:
        return _Stretch(end, members, credit)
    running = np.cumsum(credit)
    each = running[-1] / _MOST_KEPT
    drawn = np.searchsorted(running, (np.arange(_MOST_KEPT) + 0.5) * each)
    return _Stretch(end, members[drawn], np.full(_MOST_KEPT, each))
