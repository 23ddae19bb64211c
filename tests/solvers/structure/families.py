"""Formulas with structure, each with a near miss that has a model, as lists of signed integers."""

from collections import defaultdict
from itertools import combinations, count, product


def shuffled(rng, formula):
    """Other numbers, signs and orders."""
    variables = sorted({abs(literal) for clause in formula for literal in clause})
    images = [rng.choice((v, -v)) for v in rng.sample(range(1, len(variables) + 1), len(variables))]
    image = {s * v: s * to for v, to in zip(variables, images, strict=True) for s in (1, -1)}
    clauses = [rng.sample([image[one] for one in clause], len(clause)) for clause in formula]
    return rng.sample(clauses, len(clauses))


def numbering():
    return defaultdict(count(1).__next__)


def pairwise(literals, x=None):
    return [[-a, -b] for a, b in combinations(literals, 2)]


def sequential(literals, x):
    seen = [x["seen", literals[0], len(literals), at] for at in range(len(literals))]
    clauses = [[-one, flag] for one, flag in zip(literals, seen, strict=True)]
    for flag, later, one in zip(seen, seen[1:], literals[1:], strict=False):
        clauses += [[-flag, later], [-flag, -one]]
    return clauses


def matching(rng, pigeons, holes, choices, at_most_one=pairwise, functional=False):
    x, formula, tenants = numbering(), [], defaultdict(list)
    for pigeon in range(pigeons):
        own = {hole: x[pigeon, hole] for hole in rng.sample(range(holes), choices)}
        formula += [list(own.values()), *(pairwise(own.values()) if functional else ())]
        for hole, literal in own.items():
            tenants[hole].append(literal)
    return formula + [clause for group in tenants.values() for clause in at_most_one(group, x)]


def dominoes(size, removed):
    x, formula = numbering(), []
    cells = set(product(range(size), repeat=2)) - set(removed)
    for r, c in sorted(cells):
        near = sorted(cells & {(r - 1, c), (r + 1, c), (r, c - 1), (r, c + 1)})
        covers = [x[frozenset([(r, c), other])] for other in near]
        formula += [covers, *pairwise(covers)]
    return formula


def xor(variables, odd):
    return [
        [sign * v for sign, v in zip(signs, variables, strict=True)]
        for signs in product((1, -1), repeat=len(variables))
        if signs.count(-1) % 2 != odd
    ]


def tseitin(rng, nodes, odd):
    """Two random cycles through all nodes. It has a model exactly if the charges' sum is even."""
    edges, numbers = defaultdict(list), count(1)
    for _ in range(2):
        cycle = rng.sample(range(nodes), nodes)
        for pair, number in zip(zip(cycle, cycle[1:] + cycle[:1], strict=True), numbers):  # noqa: B905
            for node in pair:
                edges[node].append(number)
    charges = [rng.randrange(2) for _ in range(nodes - 1)]
    charges.append((sum(charges) + odd) % 2)
    return [clause for node in range(nodes) for clause in xor(edges[node], charges[node])]


def resting_pigeons(pigeons, places, holes):
    """Pigeons go to resting places, and from those in use to holes."""
    x = numbering()
    formula = [[x["at", p, r] for r in range(places)] for p in range(pigeons)]
    for r in range(places):
        formula += pairwise([x["at", p, r] for p in range(pigeons)])
        formula += [[-x["at", p, r], x["used", r]] for p in range(pigeons)]
        formula.append([-x["used", r], *(x["to", r, h] for h in range(holes))])
    for (r, s), h in product(combinations(range(places), 2), range(holes)):
        formula.append([-x["used", r], -x["used", s], -x["to", r, h], -x["to", s, h]])
    return formula


def colouring(rng, nodes, edges, colours):
    x = numbering()
    formula = [[x[node, colour] for colour in range(colours)] for node in range(nodes)]
    pairs = rng.sample(list(combinations(range(nodes), 2)), edges)
    return formula + [[-x[a, c], -x[b, c]] for a, b in pairs for c in range(colours)]


def split(formula):
    """In clauses of at most three literals."""
    links, clauses = count(max(abs(one) for clause in formula for one in clause) + 1), []
    for clause in formula:
        while len(clause) > 3:
            link = next(links)
            clauses.append([*clause[:2], link])
            clause = [-link, *clause[2:]]
        clauses.append(clause)
    return clauses
