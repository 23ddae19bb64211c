"""A generated formula ten times the size of manol-pipe-f6b, for the benchmarks.

python -m benchmarks.formulas OUT.cnf [VARIABLES]
"""

import random
import sys
from collections.abc import Iterator
from pathlib import Path

from viska_sat.formula.cnf import Cnf
from viska_sat.formula.problem import Problem
from viska_sat.formula.writing import dimacs_text

VARIABLES = 370_020
#: The circuit comes in stages of so many wires, each with 200 inputs and 100 known outputs.
STAGE = 1500


def large_circuit(variables: int = VARIABLES, seed: int = 1) -> Problem:
    """Asks for inputs that give a random circuit's known outputs. It is satisfiable, but hard."""
    return Problem(Cnf.from_lists(_clauses(variables, random.Random(seed)), variables), "circuit")


def _clauses(variables: int, rng: random.Random) -> Iterator[list[int]]:
    true = [0]
    for gate in range(1, variables + 1):
        if gate % STAGE < 200 or gate <= 200:
            true.append(rng.choice((gate, -gate)))
            continue
        a, b = (
            rng.choice((wire, -wire)) for wire in rng.sample(range(max(1, gate - 250), gate), 2)
        )
        a_holds, b_holds = true[abs(a)] == a, true[abs(b)] == b
        if rng.random() < 0.3:
            yield from ([-gate, a, b], [-gate, -a, -b], [gate, -a, b], [gate, a, -b])
            true.append(gate if a_holds != b_holds else -gate)
        else:
            yield from ([-gate, a], [-gate, b], [gate, -a, -b])
            true.append(gate if a_holds and b_holds else -gate)
        if gate % STAGE >= STAGE - 100:
            yield [true[gate]]


if __name__ == "__main__":
    size = int(sys.argv[2]) if len(sys.argv) > 2 else VARIABLES
    Path(sys.argv[1]).write_text(dimacs_text(large_circuit(size)), encoding="utf-8")
