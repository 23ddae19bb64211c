"""Miters of two circuits that compute the same, for `families.py`."""

import random
from itertools import product

from viska_sat.formula.cnf import Cnf
from viska_sat.formula.problem import Problem
from viska_sat.formula.writing import dimacs_text


class Circuit:
    """Gates as clauses. With `varied`, each is built in one of several ways, by lot."""

    def __init__(self, seed=1):
        self.rng, self.variables, self.varied = random.Random(seed), 1, False
        self.false, self.clauses = 1, [[-1]]

    def inputs(self, count):
        self.variables += count
        return list(range(self.variables - count + 1, self.variables + 1))

    def way(self, ways):
        return self.rng.randrange(ways) if self.varied else 0

    def both(self, a, b):
        if self.false in (a, b) or -self.false in (a, b):
            return self.false if self.false in (a, b) else a + b + self.false
        [out] = self.inputs(1)
        self.clauses += [[-out, a], [-out, b], [out, -a, -b]]
        return out

    def either(self, a, b):
        return -self.both(-a, -b)

    def choose(self, condition, a, b):
        if self.way(2):
            return self.either(self.both(condition, a), self.both(-condition, b))
        [out] = self.inputs(1)
        for sign, (unless, value) in product((1, -1), ((-condition, a), (condition, b))):
            self.clauses.append([unless, sign * value, -sign * out])
        return out

    def differ(self, a, b):
        if self.false in (a, b):
            return a + b - self.false
        if self.way(2):
            return self.both(self.either(a, b), -self.both(a, b))
        return self.choose(a, -b, b)

    def add(self, left, right):
        total, carry = [], self.false
        for bits in zip(left, right, strict=True):
            a, b, c = self.rng.sample([*bits, carry], 3) if self.varied else (*bits, carry)
            half = self.differ(a, b)
            total.append(self.differ(half, c))
            carry = self.either(self.both(a, b), self.both(half, c))
        return total

    def add_by_prefixes(self, left, right):
        halves = passes = list(map(self.differ, left, right))
        makes = list(map(self.both, left, right))
        for span in (2**power for power in range((len(left) - 1).bit_length())):
            passed = map(self.both, passes[span:], makes)
            makes = makes[:span] + list(map(self.either, makes[span:], passed))
            passes = passes[:span] + list(map(self.both, passes[span:], passes))
        return list(map(self.differ, halves, [self.false, *makes]))

    def multiply(self, left, right):
        total = [self.false] * len(left)
        for shift, bit in enumerate(right):
            row = [self.both(bit, other) for other in left[: len(left) - shift]]
            total[shift:] = self.add(total[shift:], row)
        return total

    def divide(self, left, right):
        rest, quotient = [self.false] * len(left), []
        for bit in reversed(left):
            rest = [bit, *rest]
            *less, borrow = self.add([-each for each in rest], [*right, self.false])
            quotient.append(borrow)
            rest = [self.choose(borrow, -new, old) for new, old in zip(less, rest, strict=False)]
        return quotient + rest

    def scramble(self, left, right):
        """Rounds of addition, rotation and XOR, as in a cipher."""
        for turn in range(12):
            left = self.add(left[7:] + left[:7], right)
            right = list(map(self.differ, right[turn + 1 :] + right[: turn + 1], left))
        return left + right

    def sort(self, bits, pairs):
        bits = list(bits)
        for i, j in pairs:
            bits[i], bits[j] = self.both(bits[i], bits[j]), self.either(bits[i], bits[j])
        return bits


def miter(width, first, second, varied=False, shuffled=False):
    circuit = Circuit()
    inputs = circuit.inputs(width), circuit.inputs(width)
    one = first(circuit, *inputs)
    circuit.varied = varied
    differences = list(map(circuit.differ, one, second(circuit, *inputs)))
    clauses, names = [*circuit.clauses, differences], list(range(1, circuit.variables + 1))
    if shuffled:
        circuit.rng.shuffle(names)
        circuit.rng.shuffle(clauses)
    renamed = [[names[each - 1] if each > 0 else -names[-each - 1] for each in c] for c in clauses]
    return dimacs_text(Problem(Cnf.from_lists(renamed, circuit.variables)))


def bubble_sort(circuit, left, right):
    ends = range(2 * len(left) - 1, 0, -1)
    return circuit.sort(left + right, [(i, i + 1) for end in ends for i in range(end)])


def brick_sort(circuit, left, right):
    size = 2 * len(left)
    pairs = [(i, i + 1) for turn in range(size) for i in range(turn % 2, size - 1, 2)]
    return circuit.sort(left + right, pairs)


def sum_from_left(circuit, left, right):
    return circuit.add(circuit.add(left, right), circuit.add(left[::-1], right[::-1]))


def sum_crosswise(circuit, left, right):
    return circuit.add(circuit.add(left, right[::-1]), circuit.add(left[::-1], right))
