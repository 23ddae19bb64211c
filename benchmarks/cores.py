"""Times "Why unsatisfiable?" beside python-sat's MUSX.

python -m benchmarks.cores UNSATISFIABLE_FILE...
"""

import sys
import time
from collections.abc import Callable
from typing import TypeVar

from pysat.examples.musx import MUSX
from pysat.formula import WCNF

from viska_sat.formula.loading import load
from viska_sat.solvers.refutation.core import used_clauses
from viska_sat.solvers.refutation.minimal import minimal_core

T = TypeVar("T")


def timed(work: Callable[..., T], *arguments: object) -> tuple[T, float]:
    start = time.process_time()
    return work(*arguments), time.process_time() - start


class Patience:
    """Never cancels, and notes the longest time for which it was not asked."""

    def __init__(self) -> None:
        self.longest, self._last = 0.0, time.process_time()

    def __call__(self) -> bool:
        now = time.process_time()
        self.longest, self._last = max(self.longest, now - self._last), now
        return False


def blame(path: str) -> None:
    problem, patience = load(path), Patience()
    refutation, tracing = timed(used_clauses, problem.cnf, None, patience)
    minimal, shrinking = timed(minimal_core, problem.cnf, refutation.core, patience)
    soft = WCNF()
    for clause_id in refutation.core:
        soft.append(problem.cnf.signed_clause(clause_id), weight=1)
    with MUSX(soft, verbosity=0) as peer:
        theirs, their_time = timed(peer.compute)
    print(
        f"{problem.title}: {len(refutation.core)} of {problem.cnf.num_clauses} clauses used "
        f"({tracing:.2f} s); minimal {len(minimal)} ({shrinking:.2f} s), "
        f"MUSX {len(theirs)} ({their_time:.2f} s); cancels within {patience.longest * 1000:.0f} ms"
    )


if __name__ == "__main__":
    for file in sys.argv[1:]:
        blame(file)
