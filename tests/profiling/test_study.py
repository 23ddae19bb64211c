import time
from contextlib import closing

import numpy as np
import pytest

from tests.profiling.planted import pigeonhole
from tests.views.moments import random_problem
from viska_sat.formula.loading import parse
from viska_sat.profiling.counting import count_for
from viska_sat.profiling.stretches import MOST_STRETCHES
from viska_sat.profiling.study import Study
from viska_sat.solvers.limits import LimitReached
from viska_sat.solvers.spec import SolverSpec


def two_parts(holes):
    """x1 needs the first pigeons and ¬x1 the second, so the search does one after the other."""
    parts = (("first", -1, pigeonhole(holes, 2)), ("second", 1, pigeonhole(holes, 102)))
    lines = [
        line
        for name, guard, clauses in parts
        for line in (f"c {name}", *(" ".join(map(str, [guard, *it, 0])) for it in clauses))
    ]
    return parse("\n".join([f"p cnf 200 {len(lines) - 2}", *lines]))


def settled(study, conflicts, has_ended=False):
    deadline = time.monotonic() + 60
    while not study.is_latest(course := study.course(conflicts, has_ended)):
        assert time.monotonic() < deadline
        time.sleep(0.005)
    assert not study.failure
    return course


def test_the_course_shows_the_search_move_from_one_part_to_the_other():
    with closing(Study(two_parts(4), SolverSpec("simple-cdcl"))) as study:
        course = settled(study, 0, has_ended=True)
    names = [course.report.groups.names[group] for group in course.report.ranking]
    leaders = [names[rank] for rank in course.shares.argmax(axis=1)]
    assert leaders == sorted(leaders) and (leaders[0], leaders[-1]) == ("first", "second")


def test_cdcl_is_followed_to_the_very_conflict_and_in_bounded_stretches():
    problem, spec = random_problem(300), SolverSpec()
    with closing(Study(problem, spec)) as study:
        assert study.course(0, False) is None and not study.is_behind
        assert settled(study, 7).ends.tolist() == [1, 2, 3, 4, 5, 6, 7]
        course = settled(study, 1234)
    assert course.conflicts == course.ends[-1] == 1234 and len(course.ends) <= MOST_STRETCHES
    count = count_for(problem.cnf, spec, lambda: None, conflict_limit=1234)
    with pytest.raises(LimitReached):
        count.run()
    credit = np.array(count.profile().clauses)
    assert course.report.clauses == pytest.approx(credit / credit.sum())
    by_stretch = np.diff(course.ends, prepend=0) @ course.shares / 1234
    assert by_stretch[:-1] == pytest.approx(course.report.shares[course.report.ranking], abs=0.01)
