"""How often `generate exercise` finds a formula, and in how much CPU time.

Run `python -m benchmarks.exercises [SEEDS]`.
"""

import sys
import time
from contextlib import suppress

from viska_sat.errors import ViskaError
from viska_sat.exercises.search import find_exercise
from viska_sat.exercises.wishes import Wishes
from viska_sat.solvers.spec import SolverSpec

KINDS = {
    "default": {},
    "sat": {"satisfiable": True},
    "unsat": {"satisfiable": False},
    "long jump": {"long_jump": True},
    "unsat, long jump": {"satisfiable": False, "long_jump": True},
    "dpll": {"spec": SolverSpec("dpll")},
    "jeroslow-wang": {"spec": SolverSpec("simple-cdcl", {"decisions": "jeroslow-wang"})},
    "dlis, sat": {"spec": SolverSpec("simple-cdcl", {"decisions": "dlis"}), "satisfiable": True},
}


def main(seeds: int) -> None:
    counts = (1, 2, 3, 5, 8, 12, 20)
    print(f"found of {seeds}, and the longest time in ms, for conflicts = {counts}")
    for name, wishes in KINDS.items():
        cells = []
        for conflicts in counts:
            found, longest = 0, 0.0
            for seed in range(seeds):
                start = time.process_time()
                with suppress(ViskaError):
                    find_exercise(Wishes(conflicts, str(seed), **wishes))
                    found += 1
                longest = max(longest, time.process_time() - start)
            cells.append(f"{found:>4} {1000 * longest:>4.0f}")
        print(f"{name:<17}", *cells, sep=" |", flush=True)


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 20)
