"""Puzzles, designs and schedules as clauses, for `families.py`."""

import random
from itertools import combinations, pairwise, permutations, product

from pysat.card import CardEnc, EncType
from pysat.formula import IDPool

from viska_sat.formula.cnf import Cnf
from viska_sat.formula.problem import Problem
from viska_sat.formula.writing import dimacs_text


class Clauses:
    def __init__(self):
        self.pool, self.clauses = IDPool(), []

    def __call__(self, *name):
        return self.pool.id(name)

    def add(self, *clause):
        self.clauses.append(clause)

    def at_most_one(self, literals):
        self.clauses += [(-a, -b) for a, b in combinations(literals, 2)]

    def one(self, literals):
        literals = list(literals)
        self.add(*literals)
        self.at_most_one(literals)

    def at_most(self, literals, bound, encoding=EncType.seqcounter):
        self.clauses += CardEnc.atmost(list(literals), bound, 0, self.pool, encoding).clauses

    def dimacs(self):
        return dimacs_text(Problem(Cnf.from_lists(self.clauses, self.pool.top)))


def graph(nodes, edges):
    return random.Random(1).sample(list(combinations(range(nodes), 2)), edges)


def langford(pairs):
    x, covering = Clauses(), [[] for _ in range(2 * pairs)]
    for gap in range(2, pairs + 2):
        x.one(x(gap, at) for at in range(2 * pairs - gap))
        for at in range(2 * pairs - gap):
            covering[at].append(x(gap, at))
            covering[at + gap].append(x(gap, at))
    for options in covering:
        x.one(options)
    return x.dimacs()


def golomb(marks, length):
    x = Clauses()
    x.add(x(0))
    x.at_most([-x(at) for at in range(length + 1)], length + 1 - marks)
    for gap in range(1, length):
        for at in range(length + 1 - gap):
            x.add(-x(at), -x(at + gap), x(at, gap))
        x.at_most_one([x(at, gap) for at in range(length + 1 - gap)])
    return x.dimacs()


def vertex_cover(nodes, edges, size):
    x = Clauses()
    for a, b in graph(nodes, edges):
        x.add(x(a), x(b))
    x.at_most(map(x, range(nodes)), size, EncType.totalizer)
    return x.dimacs()


def largest_cut(nodes, edges, uncut):
    x, pairs = Clauses(), graph(nodes, edges)
    for (a, b), sign in product(pairs, (1, -1)):
        x.add(sign * x(a), sign * x(b), x(a, b))
    x.at_most([x(*pair) for pair in pairs], uncut, EncType.cardnetwrk)
    return x.dimacs()


def job_shop(size, end):
    """`x(task, t)` says that the task starts at `t` or later."""
    x, rng = Clauses(), random.Random(1)
    jobs = [
        [(job, machine, rng.randint(1, 20)) for machine in rng.sample(range(size), size)]
        for job in range(size)
    ]

    def before(first, second, *unless):
        for time in range(end + 1):
            x.add(*unless, -x(first, time), x(second, min(end, time + first[2])))

    for tasks in jobs:
        for task in tasks:
            x.add(x(task, 0))
            x.add(-x(task, end - task[2] + 1))
            for time in range(end):
                x.add(x(task, time), -x(task, time + 1))
        for first, second in pairwise(tasks):
            before(first, second)
    for first, second in combinations([task for tasks in jobs for task in tasks], 2):
        if first[1] == second[1]:
            before(first, second, -x(first, second))
            before(second, first, x(first, second))
    return x.dimacs()


def sliding_tiles(start, moves):
    x, cells = Clauses(), range(9)
    for cell, tile in enumerate(start):
        x.add(x(0, cell, int(tile)))
        x.add(x(moves, cell, cell))
    for time, cell in product(range(moves + 1), cells):
        x.one(x(time, cell, tile) for tile in cells)
    for time, cell in product(range(moves), cells):
        near = [to for to in cells if abs(to // 3 - cell // 3) + abs(to % 3 - cell % 3) == 1]
        gap, next_gap = x(time, cell, 0), x(time + 1, cell, 0)
        x.add(-gap, *(x(time + 1, to, 0) for to in near))
        x.add(-next_gap, *(x(time, to, 0) for to in near))
        for tile in cells[1:]:
            x.add(next_gap, -x(time, cell, tile), x(time + 1, cell, tile))
            for to in near:
                x.add(-gap, -x(time + 1, to, 0), -x(time, to, tile), x(time + 1, cell, tile))
    return x.dimacs()


def sorting_network(wires, depth):
    x, pairs = Clauses(), list(combinations(range(wires), 2))
    for layer, wire in product(range(depth), range(wires)):
        x.one([x(layer, wire, "idle"), *(x(layer, pair) for pair in pairs if wire in pair)])
    for bits in product((-1, 1), repeat=wires):
        for wire in range(wires):
            x.add(bits[wire] * x(bits, 0, wire))
            x.add(sorted(bits)[wire] * x(bits, depth, wire))
        for layer, sign in product(range(depth), (1, -1)):
            old, new = ([sign * x(bits, at, w) for w in range(wires)] for at in (layer, layer + 1))
            for wire in range(wires):
                x.add(-x(layer, wire, "idle"), -old[wire], new[wire])
            for pair in pairs:
                low, high = pair[::sign]
                x.add(-x(layer, pair), -old[low], -old[high], new[low])
                x.add(-x(layer, pair), -old[low], new[high])
                x.add(-x(layer, pair), -old[high], new[high])
    return x.dimacs()


def queens_on_a_torus(size):
    x, lines = Clauses(), range(size)
    for line in lines:
        x.one(x(line, column) for column in lines)
        for slope in (0, 1, -1):
            x.at_most_one([x(row, (line + slope * row) % size) for row in lines])
    return x.dimacs()


def bandwidth(nodes, edges, most):
    x, places = Clauses(), range(nodes)
    for one in places:
        x.one(x(one, place) for place in places)
        x.one(x(node, one) for node in places)
    for (a, b), (here, there) in product(graph(nodes, edges), permutations(places, 2)):
        if abs(here - there) > most:
            x.add(-x(a, here), -x(b, there))
    return x.dimacs()


def schur(colours, top):
    x = Clauses()
    for number in range(1, top + 1):
        x.add(*(x(number, colour) for colour in range(colours)))
    for a, b, colour in product(range(1, top), range(1, top), range(colours)):
        if a <= b <= top - a:
            x.add(*{-x(a, colour), -x(b, colour), -x(a + b, colour)})
    x.add(x(1, 0))
    x.add(x(2, 1))
    return x.dimacs()


def dominating_set(nodes, edges, size):
    x, pairs = Clauses(), graph(nodes, edges)
    for node in range(nodes):
        x.add(x(node), *(x(sum(pair) - node) for pair in pairs if node in pair))
    x.at_most(map(x, range(nodes)), size)
    return x.dimacs()


def costas(size):
    x, lines = Clauses(), range(size)
    for line in lines:
        x.one(x(line, other) for other in lines)
        x.one(x(other, line) for other in lines)
    for across, up in product(range(1, size - 1), range(1 - size, size)):
        for row, column in product(range(size - across), lines):
            if up and column + up in lines:
                x.add(-x(row, column), -x(row + across, column + up), x(row, across, up))
        x.at_most_one([x(row, across, up) for row in range(size - across)])
    return x.dimacs()


def life(size, turns):
    """An ancestor of a board that the Game of Life reached from a random one."""
    x, rng, cells = Clauses(), random.Random(1), list(product(range(size), repeat=2))

    def around(row, column):
        steps = [step for step in product((-1, 0, 1), repeat=2) if any(step)]
        return [((row + down) % size, (column + right) % size) for down, right in steps]

    alive = {cell for cell in cells if rng.random() < 0.4}
    for turn in range(turns):
        counts = {cell: len(alive.intersection(around(*cell))) for cell in cells}
        alive = {cell for cell in cells if counts[cell] in (3, 3 - (cell in alive))}
        for cell in cells:
            near, was = [x(turn, other) for other in around(*cell)], x(turn, cell)
            now = x(turn + 1, cell)
            x.clauses += [(-now, *(-one for one in four)) for four in combinations(near, 4)]
            x.clauses += [(-now, *seven) for seven in combinations(near, 7)]
            for count, also in ((2, [-was]), (3, [])):
                for chosen in combinations(near, count):
                    exactly = [-one if one in chosen else one for one in near]
                    x.add(now, *also, *exactly)
                    if also:
                        x.add(-now, was, *exactly)
    for cell in cells:
        x.add(x(turns, cell) if cell in alive else -x(turns, cell))
    return x.dimacs()


def graceful_wheel(spokes):
    """Label the nodes so that the edges' differences are 1, 2, 3 and so on."""
    x, rim = Clauses(), range(spokes)
    edges = [(at, (at + 1) % spokes) for at in rim] + [(at, spokes) for at in rim]
    labels, nodes = range(len(edges) + 1), range(spokes + 1)
    for node in nodes:
        x.one(x(node, label) for label in labels)
    for label in labels:
        x.at_most_one([x(node, label) for node in nodes])
        x.at_most_one([x(edge, label) for edge in edges])
    for edge, (one, other) in product(edges, permutations(labels, 2)):
        x.add(-x(edge[0], one), -x(edge[1], other), x(edge, abs(one - other)))
    return x.dimacs()
