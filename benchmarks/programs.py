"""Claims about small programs on bit vectors, which Z3 turns into clauses, for `families.py`."""

import random
from functools import reduce
from itertools import product

import z3

from viska_sat.formula.cnf import Cnf
from viska_sat.formula.problem import Problem
from viska_sat.formula.writing import dimacs_text


def dimacs(*claims):
    goal = z3.Goal()
    goal.add(*claims)
    [clauses] = z3.Then("simplify", "bit-blast", "tseitin-cnf")(goal)
    _, *lines = clauses.dimacs(include_names=False).splitlines()
    rows = [[int(word) for word in line.split()[:-1]] for line in lines]
    # Z3 leaves gaps that depend on what it did before, and its header can count too few variables.
    used = sorted({abs(literal) for row in rows for literal in row})
    numbers = {sign * old: sign * new for new, old in enumerate(used, 1) for sign in (1, -1)}
    return dimacs_text(Problem(Cnf.from_lists(map(numbers.get, row) for row in rows)))


def read(cells, index):
    return reduce(lambda rest, at: z3.If(index == at, cells[at], rest), range(len(cells)), cells[0])


def words(count, width, name="x"):
    return [z3.BitVec(f"{name}{number}", width) for number in range(count)]


def distributivity(width):
    a, b, c = words(3, width)
    return dimacs(a * (b + c) != a * b + a * c)


def remainder(width):
    a, b = words(2, width)
    return dimacs(b != 0, z3.UDiv(a, b) * b + z3.URem(a, b) != a)


def factors(number):
    width = number.bit_length()
    small, large = z3.BitVec("small", (width + 1) // 2), z3.BitVec("large", width - 1)
    product = z3.ZeroExt(width - 1, small) * z3.ZeroExt((width + 1) // 2, large)
    return dimacs(product == number, small != 1)


def bit_count(width):
    """Clearing the lowest bit until none is left, against adding the bits."""
    [x] = words(1, width)
    added = sum(z3.ZeroExt(5, z3.Extract(bit, bit, x)) for bit in range(width))
    cleared = z3.BitVecVal(0, 6)
    for _ in range(width):
        cleared, x = z3.If(x != 0, cleared + 1, cleared), x & (x - 1)
    return dimacs(added != cleared)


def bubble_sort(count, width):
    items = words(count, width)
    for end in range(count - 1, 0, -1):
        for at in range(end):
            a, b = items[at : at + 2]
            items[at : at + 2] = z3.If(z3.ULE(a, b), a, b), z3.If(z3.ULE(a, b), b, a)
    return dimacs(z3.Or(*map(z3.UGT, items, items[1:])))


def square_root(width):
    [x] = words(1, 2 * width)
    rest, root = x, z3.BitVecVal(0, 2 * width)
    for bit in (4**power for power in reversed(range(width))):
        fits = z3.UGE(rest, root + bit)
        rest = z3.If(fits, rest - root - bit, rest)
        root = z3.LShR(root, 1) + z3.If(fits, z3.BitVecVal(bit, 2 * width), 0)
    return dimacs(z3.UGT(root * root, x))


def queues(places, steps, width=8):
    """A ring buffer against a shift register, under any pushes and pops."""
    zero = z3.BitVecVal(0, width)
    ring, line, head, size, wrong = [zero] * places, [zero] * places, zero, zero, []
    for step, item in enumerate(words(steps, width)):
        pushing = z3.Bool(f"push{step}")
        push, pop = z3.And(pushing, size != places), z3.And(z3.Not(pushing), size != 0)
        wrong.append(z3.And(pop, read(ring, head) != line[0]))
        tail = (head + size) & (places - 1)
        ring = [z3.If(z3.And(push, tail == at), item, old) for at, old in enumerate(ring)]
        line = [
            z3.If(pop, behind, z3.If(z3.And(push, size == at), item, old))
            for at, (old, behind) in enumerate(zip(line, [*line[1:], zero], strict=True))
        ]
        head = z3.If(pop, (head + 1) & (places - 1), head)
        size = z3.If(push, size + 1, z3.If(pop, size - 1, size))
    return dimacs(z3.Or(*wrong))


def greatest_divisor(width):
    """Euclid's algorithm gives a divisor of its first argument."""
    first, second = a, b = words(2, width)
    for _ in range(3 * width // 2 + 1):
        a, b = z3.If(b == 0, a, b), z3.If(b == 0, b, z3.URem(a, b))
    return dimacs(first != 0, second != 0, z3.URem(first, a) != 0)


def knapsack(count, width):
    rng = random.Random(1)
    weights = [rng.getrandbits(width) for _ in range(count)]
    zero = z3.BitVecVal(0, width + 6)
    total = sum(z3.If(z3.Bool(f"x{at}"), zero + weight, zero) for at, weight in enumerate(weights))
    return dimacs(total == sum(weights) // 2)


def hash_collision(width, rounds):
    def mixed(x):
        for turn in range(rounds):
            x += x << (3 + turn)
            x ^= z3.LShR(x, 5 + turn)
        return x

    a, b = words(2, width)
    return dimacs(a != b, mixed(a) == mixed(b))


def float_order(exponent, mantissa):
    """Adding the same number keeps the order of two floating-point numbers."""
    a, b, c = z3.FPs("a b c", z3.FPSort(exponent, mantissa))
    goal = z3.Goal()
    goal.add(a <= b, a + c > b + c)
    [claims] = z3.Then("fpa2bv", "simplify")(goal)
    return dimacs(*claims)


def swaps(places, count):
    """Swapping cells of an array, and swapping them back in reverse, changes nothing."""
    start = cells = words(places, 4)
    width = (places - 1).bit_length()
    pairs = list(zip(words(count, width, "i"), words(count, width, "j"), strict=True))

    for i, j in pairs + pairs[::-1]:
        left, right = read(cells, i), read(cells, j)
        cells = [z3.If(i == at, right, z3.If(j == at, left, old)) for at, old in enumerate(cells)]
    return dimacs(z3.Or(*(old != new for old, new in zip(start, cells, strict=True))))


def pipeline(registers, width, steps):
    """A processor that writes back late, and forwards, against one that writes at once."""
    bits = (registers - 1).bit_length()
    plain = late = words(registers, width, "r")
    pending = []

    def write(file, index, value):
        return [z3.If(index == at, value, old) for at, old in enumerate(file)]

    def forward(index):
        value = read(late, index)
        for target, result in pending:
            value = z3.If(index == target, result, value)
        return value

    for step in range(steps):
        left, right, target = words(3, bits, f"field{step}_")
        adds, ands = z3.Bools(f"adds{step} ands{step}")
        results = [
            z3.If(adds, a + b, z3.If(ands, a & b, a ^ b))
            for a, b in ((read(plain, left), read(plain, right)), (forward(left), forward(right)))
        ]
        plain = write(plain, target, results[0])
        pending.append((target, results[1]))
        if len(pending) > 2:
            late = write(late, *pending.pop(0))
    forwarded = [forward(z3.BitVecVal(at, bits)) for at in range(registers)]
    return dimacs(z3.Or(*(one != other for one, other in zip(plain, forwarded, strict=True))))


def termination(size, width, *rules):
    """Matrices over small numbers under which each rewriting rule makes a word lighter."""
    cells = range(size)

    def wide(number, bits):
        return z3.ZeroExt(bits - number.size(), number)

    def times(left, right):
        bits = left[0][0].size() + width + (size - 1).bit_length()
        return [
            [sum(wide(left[i][k], bits) * wide(right[k][j], bits) for k in cells) for j in cells]
            for i in cells
        ]

    letters = sorted(set("".join(rules)) - {">"})
    matrices = {one: [words(size, width, f"{one}{row}_") for row in cells] for one in letters}
    claims = [matrix[corner][corner] != 0 for matrix in matrices.values() for corner in (0, -1)]
    for rule in rules:
        left, right = (reduce(times, map(matrices.get, word)) for word in rule.split(">"))
        bits = max(left[0][0].size(), right[0][0].size())
        for i, j in product(cells, cells):
            heavier = z3.UGT if (i, j) == (0, size - 1) else z3.UGE
            claims.append(heavier(wide(left[i][j], bits), wide(right[i][j], bits)))
    return dimacs(*claims)


def checksum(width, polynomial, errors):
    """A CRC misses no error of so few bits."""
    [error] = words(1, width)
    size = polynomial.bit_length()
    register = z3.BitVecVal(0, size)
    for bit in range(width):
        feedback = z3.Extract(0, 0, register) != z3.Extract(bit, bit, error)
        register = z3.LShR(register, 1) ^ z3.If(feedback, z3.BitVecVal(polynomial, size), 0)
    weight = sum(z3.ZeroExt(7, z3.Extract(bit, bit, error)) for bit in range(width))
    return dimacs(register == 0, error != 0, z3.ULE(weight, errors))


def division_by_ten(width):
    """A compiler's multiplication and shift, against the division."""
    [x] = words(1, width)
    reciprocal = 2 ** (width + 3) // 10 + 1
    scaled = z3.LShR(z3.ZeroExt(width + 1, x) * reciprocal, width + 3)
    return dimacs(z3.Extract(width - 1, 0, scaled) != z3.UDiv(x, 10))


def binary_search(count, width):
    """It finds any key that a sorted array holds."""
    items, [key] = words(count, width), words(1, width, "key")
    low, high = z3.BitVecVal(0, 8), z3.BitVecVal(count - 1, 8)
    for _ in range((count - 1).bit_length()):
        middle = z3.LShR(low + high, 1)
        beyond = z3.ULT(read(items, middle), key)
        low, high = z3.If(beyond, middle + 1, low), z3.If(beyond, high, middle)
    held = z3.Or(*(item == key for item in items))
    return dimacs(*map(z3.ULE, items, items[1:]), held, read(items, low) != key)


def triangle(width):
    """The triangle inequality for distances along a grid."""
    corners = [words(2, width, name) for name in "abc"]

    def distance(one, other):
        gaps = [z3.If(z3.ULT(a, b), b - a, a - b) for a, b in zip(one, other, strict=True)]
        return sum(z3.ZeroExt(2, gap) for gap in gaps)

    a, b, c = corners
    return dimacs(z3.UGT(distance(a, c), distance(a, b) + distance(b, c)))
