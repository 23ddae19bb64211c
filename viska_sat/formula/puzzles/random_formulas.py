"""Uniform random k-SAT."""

from array import array

from viska_sat.formula.cnf import Cnf, FormulaError
from viska_sat.formula.problem import Problem
from viska_sat.formula.puzzles.puzzle import counted, whole_number

MAX_VARIABLES = 1_000_000
MAX_LITERALS = 15_000_000
MAX_WIDTH = 10


def random_problem(variables: str, clauses: str, seed: str, width: str) -> Problem:
    size = whole_number(width, "the width of a clause", 1, MAX_WIDTH)
    num_vars = whole_number(variables, "the number of variables", 1, MAX_VARIABLES)
    count = whole_number(clauses, "the number of clauses", 0, MAX_LITERALS // size)
    start = whole_number(seed, "the seed", 0, 2**64 - 1)
    if num_vars < size:
        raise FormulaError(f"clauses of width {size} need at least {counted(size, 'variable')}")
    title = f"random {size}-SAT, seed {start}"
    return Problem(_random_cnf(num_vars, count, size, start), title)


def _random_cnf(num_vars: int, count: int, width: int, seed: int) -> Cnf:
    import numpy as np

    # NumPy keeps a bit generator's raw stream the same in every version, unlike its samplers.
    source = np.random.PCG64(seed)
    chosen = np.zeros((count, width), np.int32)
    for column in range(width):
        # Draw among the variables that are left, then step over those already in the clause.
        draw = (source.random_raw(count) % np.uint64(num_vars - column)).astype(np.int32) + 1
        for taken in chosen[:, :column].T:
            draw += draw >= taken
        chosen[:, column] = draw
        chosen[:, : column + 1].sort(axis=1)
    for variables in chosen.T:
        variables[source.random_raw(count) % np.uint64(2) == 1] *= -1
    offsets = np.arange(count + 1, dtype=np.int64) * width
    return Cnf.from_packed(array("i", chosen.tobytes()), array("q", offsets.tobytes()), num_vars)
