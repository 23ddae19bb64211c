"""Seeded formulas of several kinds, as lists of signed integers."""

import os
import random
from itertools import combinations

#: VISKA_SAT_TEST_SCALE=100 tries a hundred times as many formulas.
SCALE = int(os.environ.get("VISKA_SAT_TEST_SCALE", "1"))


def uniform(rng, variables, clauses, size=3):
    return [
        [rng.choice((v, -v)) for v in rng.sample(range(1, variables + 1), size)]
        for _ in range(clauses)
    ]


def untidy(rng):
    """Tiny, with units, repeats, tautologies, unused variables and the odd empty clause."""
    variables = rng.randint(1, 14)
    sizes = rng.choices(
        (0, 1, 2, 3, 4, 6), (0.1, 2, 20, 60, 15, 3), k=rng.randint(0, 5 * variables)
    )
    return [[rng.choice((1, -1)) * rng.randint(1, variables) for _ in range(k)] for k in sizes]


def pigeons(holes):
    rows = [[p * holes + h + 1 for h in range(holes)] for p in range(holes + 1)]
    columns = zip(*rows, strict=True)
    return rows + [[-a, -b] for column in columns for a, b in combinations(column, 2)]


def circuit(rng, variables, clauses, gates):
    """Random clauses over inputs and over gates that stand for them, with something for all."""
    formula = uniform(rng, variables, clauses)
    for out in range(variables + 1, variables + gates + 1):
        a, b, c = uniform(rng, out - 1, 1)[0]
        kind = rng.randrange(5)
        if kind == 0:
            formula += [[-out, a], [-out, b], [out, -a, -b]]
        elif kind == 1:
            formula += [[-out, a, b], [-out, -a, -b], [out, -a, b], [out, a, -b]]
        elif kind == 2:
            formula += [[-out, -c, a], [-out, c, b], [out, -c, -a], [out, c, -b]]
        else:
            clause = rng.choice(formula[:clauses])
            old = clause.pop(rng.randrange(len(clause)))
            clause.append(out)
            formula += [[-out, old], [out, -old]]
    for clause in rng.sample(formula, len(formula) // 30):
        extra = uniform(rng, variables, 1, 1)[0]
        formula.append(
            [*clause, *extra] if rng.random() < 0.5 else [-clause[0], *clause[1:], *extra]
        )
    formula += uniform(rng, variables + gates, 1, 1)
    rng.shuffle(formula)
    return formula


def demanding(seed):
    """Takes a few thousand conflicts, so that every technique has its turn."""
    rng = random.Random(seed)
    return circuit(rng, 64, 25, 40) + uniform(rng, 64, rng.randint(540, 600), 4)
