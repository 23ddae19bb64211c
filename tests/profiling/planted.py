"""A pigeonhole formula hidden in a large easy one, with variables and clauses shuffled."""

import random
from itertools import combinations

from viska_sat.formula.cnf import Cnf
from viska_sat.formula.problem import Problem


def pigeonhole(holes, first=1):
    rows = [[first + pigeon * holes + hole for hole in range(holes)] for pigeon in range(holes + 1)]
    columns = zip(*rows, strict=True)
    return rows + [[-a, -b] for column in columns for a, b in combinations(column, 2)]


def _signed(chance, variables):
    return [variable * chance.choice((1, -1)) for variable in variables]


def _random(chance, count):
    return [_signed(chance, chance.sample(range(1, count + 1), 3)) for _ in range(int(2.5 * count))]


def _blocks(chance, count):
    return [
        _signed(chance, chance.sample(range(first, first + 50), 3))
        for first in range(1, count - 48, 50)
        for _ in range(120)
    ]


def _chain(chance, count):
    return [[-variable, variable + 1] for variable in range(1, count)]


def _circuit(chance, count):
    clauses = []
    for gate in range(40, count + 1):
        a, b = _signed(chance, chance.sample(range(max(1, gate - 200), gate), 2))
        clauses += [[-gate, a], [-gate, b], [gate, -a, -b]]
    return clauses


def _colouring(chance, count):
    nodes = [range(first, first + 4) for first in range(1, count - 2, 4)]
    clauses = [list(node) for node in nodes]
    for _ in range(2 * len(nodes)):
        clauses += [[-a, -b] for a, b in zip(*chance.sample(nodes, 2), strict=True)]
    return clauses


HOSTS = {each.__name__[1:]: each for each in (_random, _blocks, _chain, _circuit, _colouring)}


def hidden_pigeons(host, variables, holes, links, seed):
    """The problem, and its planted variables. Each link is a clause across the two parts."""
    chance = random.Random(seed)
    planted = range(variables + 1, variables + 1 + holes * (holes + 1))
    clauses = HOSTS[host](chance, variables) + pigeonhole(holes, planted[0])
    for _ in range(links):
        ends = [chance.choice(planted), *chance.sample(range(1, variables + 1), 2)]
        clauses.append(_signed(chance, ends))
    number = [0, *chance.sample(range(1, planted.stop), planted[-1])]
    chance.shuffle(clauses)
    clauses = [[number[abs(it)] * (1 if it > 0 else -1) for it in clause] for clause in clauses]
    return Problem(Cnf.from_lists(clauses, planted[-1])), {number[it] for it in planted}
