"""Times `IncrementalSolver` beside python-sat's MiniSat and CaDiCaL, in CPU seconds.

python -m benchmarks.incremental [PART_OF_A_NAME...]
"""

import random
import sys
import time
from collections.abc import Callable, Iterator
from functools import partial
from itertools import count
from typing import Any

from pysat.solvers import Solver

from viska_sat.solvers.incremental import IncrementalSolver

Clauses = list[list[int]]
#: The clauses to add first, and the assumptions.
Call = tuple[Clauses, list[int]]
Script = Iterator[Call]

SOLVERS: dict[str, Callable[[], Any]] = {
    "ViskaSAT": IncrementalSolver,
    "MiniSat 2.2": partial(Solver, "minisat22"),
    "CaDiCaL 1.9.5": partial(Solver, "cadical195"),
}
REPEATS = 3


def _literals(rng: random.Random, variables: int, size: int) -> list[int]:
    return [rng.choice((each, -each)) for each in rng.sample(range(1, variables + 1), size)]


def small_calls(variables: int, ratio: float, assumed: int, growing: bool) -> Script:
    """10,000 calls on random 3-SAT. If it grows, each adds a clause for that call alone."""
    rng = random.Random(1)
    clauses = [_literals(rng, variables, 3) for _ in range(int(ratio * variables))]
    for call in range(10_000):
        assumptions = _literals(rng, variables, assumed)
        if growing:
            selector = variables + call + 1
            clauses += [[-selector, *_literals(rng, variables, 3)]]
            clauses += [[1 - selector]] if call else []
            assumptions.append(selector)
        yield clauses, assumptions
        clauses = []


class Circuit:
    """Gates as clauses. Variable 1 is true."""

    def __init__(self) -> None:
        self._numbers, self._clauses = count(2), [[1]]

    def new(self) -> int:
        return next(self._numbers)

    def both(self, a: int, b: int) -> int:
        out = self.new()
        self._clauses += [[-out, a], [-out, b], [out, -a, -b]]
        return out

    def choose(self, condition: int, a: int, b: int) -> int:
        out = self.new()
        for when, value in ((condition, a), (-condition, b)):
            self._clauses += [[-when, -value, out], [-when, value, -out]]
        return out

    def differ(self, a: int, b: int) -> int:
        return self.choose(a, -b, b)

    def any_of(self, literals: list[int]) -> int:
        none = 1
        for literal in literals:
            none = self.both(none, -literal)
        return -none

    def add(self, bits: list[int], others: list[int]) -> list[int]:
        total, carry = [], -1
        for a, b in zip(bits, others, strict=True):
            odd = self.differ(a, b)
            total.append(self.differ(odd, carry))
            carry = self.choose(odd, carry, a)
        return total

    def take(self) -> Clauses:
        clauses, self._clauses = self._clauses, []
        return clauses


def counter(goal: int) -> Script:
    """Can a counter that may gain 0 to 3 a step reach the goal? Only at the last depth."""
    circuit, bits = Circuit(), [-1] * 12
    for _ in range(-(-goal // 3)):
        bits = circuit.add(bits, [circuit.new(), circuit.new()] + [-1] * 10)
        missed = circuit.any_of([-bit if goal >> at & 1 else bit for at, bit in enumerate(bits)])
        yield circuit.take(), [-missed]


def queues(depth: int) -> Script:
    """Do a shift register and a ring buffer of four entries ever give different bytes? No."""
    circuit = Circuit()
    line, ring, head = [[-1] * 8] * 4, [[-1] * 8] * 4, [1, -1, -1, -1]
    for _ in range(depth):
        push, byte = circuit.new(), [circuit.new() for _ in range(8)]

        def written(when: int, new: list[int], old: list[int]) -> list[int]:
            return [circuit.choose(when, a, b) for a, b in zip(new, old, strict=True)]

        line = [written(push, new, old) for new, old in zip([byte, *line], line, strict=False)]
        ring = [written(circuit.both(push, head[at]), byte, ring[at]) for at in range(4)]
        head = written(push, [head[-1], *head[:-1]], head)
        oldest = ring[0]
        for at in range(1, 4):
            oldest = written(head[at], ring[at], oldest)
        wrong = circuit.any_of(list(map(circuit.differ, oldest, line[-1])))
        yield circuit.take(), [wrong]


SCRIPTS: dict[str, Callable[[], Script]] = {
    "10,000 calls, 100 variables": partial(small_calls, 100, 3.5, 5, False),
    "10,000 calls, 300 variables": partial(small_calls, 300, 3.0, 20, False),
    "10,000 calls, growing": partial(small_calls, 100, 3.5, 5, True),
    "Model check, counter": partial(counter, 600),
    "Model check, queues": partial(queues, 16),
}


def play(
    make: Callable[[], Any], calls: list[tuple[Clauses, list[int]]]
) -> tuple[float, list[bool]]:
    """Each call's model or core is fetched too."""
    start, verdicts = time.process_time(), []
    with make() as solver:
        for clauses, assumptions in calls:
            for clause in clauses:
                solver.add_clause(clause)
            verdicts.append(solver.solve(assumptions=assumptions))
            solver.get_model() if verdicts[-1] else solver.get_core()
    return time.process_time() - start, verdicts


def main(wanted: list[str]) -> None:
    print(f"| Work | Calls, satisfiable | {' | '.join(SOLVERS)} | Ours to the better |")
    for name, script in SCRIPTS.items():
        if wanted and not any(part in name for part in wanted):
            continue
        calls = list(script())
        results = [min(play(make, calls) for _ in range(REPEATS)) for make in SOLVERS.values()]
        (ours, verdicts), *peers = results
        assert all(theirs == verdicts for _, theirs in peers)
        times = " | ".join(f"{seconds:.2f}" for seconds, _ in results)
        ratio = ours / min(peers)[0]
        print(f"| {name} | {len(calls):,}, {sum(verdicts):,} | {times} | {ratio:.2f} |", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
