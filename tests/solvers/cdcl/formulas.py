"""Seeded formulas of several kinds, as lists of signed integers."""

import os
import random
from itertools import combinations, count, pairwise, product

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


def veiled_pigeons(holes):
    """For long runs: counting and symmetry see nothing until the search has made `veil` false."""
    veil, formula = holes * (holes + 1) + 1, pigeons(holes)
    apart = [[*clause, veil] for clause in formula[holes + 1 :]]
    uneven = [[-veil, v, -v - 1] for v in range(1, veil - 1)]
    return [*formula[: holes + 1], *apart, *uneven, [-veil, veil + 1], [-veil, -veil - 1]]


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


def gate(out, kind, a, b, c):
    if kind == "and":
        return [[-out, a], [-out, b], [out, -a, -b]]
    if kind == "majority":
        return [[s * x, s * y, -s * out] for x, y in combinations((a, b, c), 2) for s in (1, -1)]
    if kind == "parity":
        signs = product((1, -1), repeat=3)
        return [[i * a, j * b, k * c, -i * j * k * out] for i, j, k in signs]
    b, c = (-b, b) if kind == "xor" else (b, c)
    return [[-a, b, -out], [-a, -b, out], [a, c, -out], [a, -c, out]]


def miter(rng, inputs, gates, varied=0.3, faulty=0.0):
    """A random circuit and a copy, which builds some gates in another way, and some wrongly."""
    formula, fresh = [], count(inputs + 1)
    copies = {sign * v: sign * v for v in range(1, inputs + 1) for sign in (1, -1)}

    def build(kind, a, b, c=0):
        formula.extend(gate(out := next(fresh), kind, a, b, c))
        return out

    def rebuild(kind, a, b, c):
        if kind == "and":
            return build("and", a, build("xor", a, -b))
        if kind == "parity":
            return build("xor", build("xor", c, a), b)
        if kind == "majority":
            return build("choice", build("xor", a, b), c, a)
        b, c = (-b, b) if kind == "xor" else (b, c)
        return -build("and", -build("and", a, b), -build("and", -a, c))

    for _ in range(gates):
        kind = rng.choice(("and", "xor", "choice", "majority", "parity"))
        recent = [v for v in copies if v > 0][-2 * inputs :]
        wires = [rng.choice((v, -v)) for v in rng.sample(recent, 3)]
        out = build(kind, *wires)
        copy = (rebuild if rng.random() < varied else build)(kind, *map(copies.get, wires))
        copies[out] = -copy if rng.random() < faulty else copy
        copies[-out] = -copies[out]
    outputs = [v for v in copies if v > inputs][-3:]
    formula.append([build("xor", out, copies[out]) for out in outputs])
    return formula


def demanding(seed):
    """Takes a few thousand conflicts, so that every technique has its turn."""
    rng = random.Random(seed)
    return circuit(rng, 64, 25, 40) + uniform(rng, 64, rng.randint(540, 600), 4)


def products(width):
    """a·b ≠ b·a, which search finds hard."""
    formula, fresh = [], count(2 * width + 1)

    def build(kind, a, b, c=0):
        formula.extend(gate(out := next(fresh), kind, a, b, c))
        return out

    def multiply(left, right):
        columns = [[] for _ in range(2 * width + 1)]
        for (i, a), (j, b) in product(enumerate(left), enumerate(right)):
            columns[i + j].append(build("and", a, b))
        for column, higher in pairwise(columns):
            while len(column) > 1:
                bits, column[:3] = column[:3], []
                column.append(build("parity" if len(bits) == 3 else "xor", *bits))
                higher.append(build("majority" if len(bits) == 3 else "and", *bits))
        return [column[0] for column in columns[:-1]]

    left, right = range(1, width + 1), range(width + 1, 2 * width + 1)
    outputs = zip(multiply(left, right), multiply(right, left), strict=True)
    differences = [build("xor", *pair) for pair in outputs]
    return [*formula, differences]
