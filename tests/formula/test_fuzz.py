"""Damaged texts of each notation give a problem or a `FormulaError`, and nothing else.

`python -m tests.formula.test_fuzz SECONDS [SEED]` goes on for that long in each, within 1 GB.
"""

import random
import sys
import time
from pathlib import Path

import pytest

from viska_sat.formula.cnf import FormulaError
from viska_sat.formula.loading import parse
from viska_sat.formula.puzzles.graphs import parse_graph
from viska_sat.formula.puzzles.grids import read_grid
from viska_sat.formula.reading import CARDINALITIES, ENCODINGS
from viska_sat.formula.writing import dimacs_text

FOLDER = Path(__file__).parents[1] / "data" / "as-printed"
PIECES = [
    *"()[]{},;:|&!~-+*'\"\\$_^=.#% \t\n0129vxcep¬∨⊢□²₁٣\u0305\u0304\0\x1b\u2028",
    *[r"\neg", r"\overline{", r"\text{a}", r"\\", r"\begin{x}", r"\alpha", "_{1}"],
    *["|-", "<-", "->", "And(", "Or(", "exactly(", "at_most(2,"],
    *["p edge 3 1", "e 1 2", "c var 1 a", "c viska-sat v1 helpers=1-2", "-1", "---", "9" * 12],
]


def read_logic(text, rng):
    reading = {"encoding": rng.choice(ENCODINGS), "cardinality": rng.choice(CARDINALITIES)}
    problem = parse(text, prove=rng.random() < 0.2, **reading)
    again = parse(dimacs_text(problem), strict=True)
    assert (again.cnf, again.names, again.helpers) == (problem.cnf, problem.names, problem.helpers)


def read_sudoku(text, rng):
    assert len(read_grid(text).cells) in (16, 36, 81, 256)


def read_graph(text, rng):
    graph = parse_graph(text)
    assert all(0 < low < high <= graph.nodes for low, high in graph.edges)


READERS = {"logic": read_logic, "names": read_logic, "sudoku": read_sudoku, "col": read_graph}


def damaged(samples, rng):
    text = rng.choice(samples)
    for _ in range(rng.choice([1, 1, 2, 3, 8])):
        start = rng.randint(0, len(text))
        end = start + rng.choice([0, 0, 1, 1, 4, 20])
        other = rng.choice(samples)[rng.randrange(20) :][: rng.randrange(40)]
        piece = rng.choice(["", other, text[start:end] * 2, *rng.choices(PIECES, k=4)])
        text = text[:start] + piece * rng.choice([1] * 60 + [2, 3, 300]) + text[end:]
    return text


def fuzz(kind, seed, goes_on):
    """The numbers of texts read and refused, and the most CPU time that one took."""
    samples = [path.read_text("utf-8") for path in sorted(FOLDER.glob(f"{kind}-*"))]
    rng, counts, slowest = random.Random(seed), [0, 0], 0.0
    while goes_on(sum(counts)):
        text, started = damaged(samples, rng), time.process_time()
        try:
            READERS[kind](text, rng)
            counts[0] += 1
        except FormulaError:
            counts[1] += 1
        except BaseException as error:
            error.add_note(repr(text))
            raise
        slowest = max(slowest, time.process_time() - started)
    return *counts, slowest


@pytest.mark.parametrize("kind", READERS)
def test_damaged_texts(kind):
    read, refused, _ = fuzz(kind, 1, lambda count: count < 200)
    assert read > 10 < refused


if __name__ == "__main__":
    import resource

    resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30))
    for kind in READERS:
        end = time.process_time() + float(sys.argv[1])
        found = fuzz(kind, str(sys.argv[2:]), lambda _, end=end: time.process_time() < end)
        print(
            "{}: {:,} read, {:,} refused, the slowest in {:.2f} s".format(kind, *found), flush=True
        )
