"""The figures of docs/profile.md. Give `example`, `grouping`, or `write OUT` for the formula."""

import random
import sys
from collections.abc import Iterable
from contextlib import suppress
from itertools import combinations, product
from time import process_time

from tests.profiling.planted import hidden_pigeons
from viska_sat.formula.loading import parse
from viska_sat.profiling.groups import Grouper
from viska_sat.profiling.report import report_of
from viska_sat.solvers.cdcl.solver import CdclSolver
from viska_sat.solvers.limits import LimitReached

SIZE, OPEN_SHARE = 28, 0.42
SEEDS = range(1, 6)


def _week(chance: random.Random) -> dict[tuple[int, int], int]:
    """A teacher for each class and period: a Latin square, a row at a time by matching."""
    week: dict[tuple[int, int], int] = {}
    free = [chance.sample(range(SIZE), SIZE) for _ in range(SIZE)]

    def place(period: int, busy: dict[int, int], tried: set[int]) -> bool:
        for teacher in free[period]:
            if teacher not in tried:
                tried.add(teacher)
                if teacher not in busy or place(busy[teacher], busy, tried):
                    busy[teacher] = period
                    return True
        return False

    for form in range(SIZE):
        busy: dict[int, int] = {}
        for period in chance.sample(range(SIZE), SIZE):
            place(period, busy, set())
        for teacher, period in busy.items():
            week[form, period] = teacher
            free[period].remove(teacher)
    return week


def timetable(seed: int, *, improved: bool) -> str:
    """As many classes as periods and teachers, with some of the lessons fixed beforehand."""
    chance, every = random.Random(seed), range(SIZE)
    fixed = chance.sample(sorted(_week(chance).items()), round((1 - OPEN_SHARE) * SIZE**2))

    def lesson(form: int, period: int, teacher: int) -> int:
        return (form * SIZE + period) * SIZE + teacher + 1

    def at_most_one(sets: list[list[int]]) -> Iterable[list[int]]:
        return ([-a, -b] for each in sets for a, b in combinations(each, 2))

    pairs = list(product(every, every))
    slots = [[lesson(a, b, it) for it in every] for a, b in pairs]
    meetings = [[lesson(a, it, b) for it in every] for a, b in pairs]
    duties = [[lesson(it, a, b) for it in every] for a, b in pairs]
    sections = {
        "the fixed lessons": [[lesson(*slot, teacher)] for slot, teacher in fixed],
        "a class has a teacher in each period": slots,
        "a class has one teacher at a time": at_most_one(slots),
        "a class meets a teacher at most once": at_most_one(meetings),
        "a teacher has one class at a time": at_most_one(duties),
    }
    if improved:
        sections["a class meets every teacher"] = meetings
        sections["a teacher is busy in each period"] = duties
    lines = []
    for heading, clauses in sections.items():
        lines += [f"c {heading}", *(" ".join(map(str, [*clause, 0])) for clause in clauses)]
    return "\n".join([f"p cnf {SIZE**3} {len(lines) - len(sections)}", *lines, ""])


def example() -> None:
    for improved in (False, True):
        conflicts, seconds = [], []
        for seed in SEEDS:
            solver = CdclSolver(parse(timetable(seed, improved=improved)).cnf, time_limit=60)
            started = process_time()
            solver.solve()
            seconds.append(round(process_time() - started, 2))
            conflicts.append(solver.statistics()["conflicts"])
        print("after: " if improved else "before:", "conflicts", conflicts, "CPU seconds", seconds)


def grouping() -> None:
    for host, variables, limit in (("blocks", 417_000, 20_000), ("random", 400_000, 500)):
        problem, planted = hidden_pigeons(host, variables, 8, 20, 1)
        solver = CdclSolver(problem.cnf, conflict_limit=limit, profile=True)
        started = process_time()
        with suppress(LimitReached):
            solver.solve()
        solved = process_time()
        report = report_of(solver.profile(), Grouper(problem))
        top = set((report.groups.variables(report.ranking[0]) + 1).tolist())
        print(
            f"{host}: {problem.cnf.num_clauses:,} clauses, CPU seconds {solved - started:.1f} to "
            f"solve and {process_time() - solved:.1f} to group; the top group has {len(top)} "
            f"variables, and {len(top & planted)} of the {len(planted)} planted"
        )


if __name__ == "__main__":
    if sys.argv[1:2] == ["write"]:
        with open(sys.argv[2], "w", encoding="utf-8") as file:
            file.write(timetable(SEEDS[0], improved=False))
    else:
        for name in sys.argv[1:] or ("example", "grouping"):
            {"example": example, "grouping": grouping}[name]()
