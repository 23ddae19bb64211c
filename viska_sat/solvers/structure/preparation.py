"""The formula as plain clauses, with its units applied and its split clauses joined again."""

from collections import defaultdict
from collections.abc import Iterable

from viska_sat.formula.cnf import Cnf
from viska_sat.solvers.structure.finding import Clauses, Work, tidy

_LONGEST_JOINED = 300


def read(cnf: Cnf) -> Work[Clauses]:
    """Literals are sorted by variable, so equal clauses are equal tuples."""
    clauses: Clauses = {}
    literals, offsets = cnf.literals, cnf.offsets
    shared: dict[int, int] = {}  # One object for each literal takes a third off the memory.
    for number in range(cnf.num_clauses):
        given = sorted(literals[offsets[number] : offsets[number + 1]], key=abs)
        clause = tidy(map(shared.setdefault, given, given))
        if clause is not None:
            clauses.setdefault(clause, number)
            yield 8 + 2 * len(clause)
    units = [clause[0] for clause in clauses if len(clause) == 1]
    return (yield from assume(clauses, units, set())) if units else clauses


def occurrences(clauses: Iterable[tuple[int, ...]]) -> Work[dict[int, list[tuple[int, ...]]]]:
    holding = defaultdict(list)
    for clause in clauses:
        for literal in clause:
            holding[literal].append(clause)
        yield 2 + len(clause)
    return holding


def assume(clauses: Clauses, units: list[int], true: set[int]) -> Work[Clauses]:
    """What is left after propagation, which adds to `true`. A conflict leaves the empty clause."""
    holding = yield from occurrences(clauses)
    waiting = list(units)
    while waiting:
        unit = waiting.pop()
        if -unit in true:
            return {(): 0}
        if unit in true:
            continue
        true.add(unit)
        for clause in holding[-unit]:
            if true.isdisjoint(clause):
                free = [literal for literal in clause if -literal not in true]
                if not free:
                    return {(): 0}
                if len(free) == 1:
                    waiting += free
            yield 3 + len(clause)
    left: Clauses = {}
    false = {-literal for literal in true}
    for clause, number in clauses.items():
        if true.isdisjoint(clause):
            whole = false.isdisjoint(clause)
            left.setdefault(
                clause if whole else tuple(one for one in clause if one not in false), number
            )
        yield 5
    return left


def join(clauses: Clauses, resolvents: list[tuple[int, ...]]) -> Work[Clauses]:
    """Resolve away each variable that only links two clauses, as those of a 3-CNF encoding do.

    `clauses` is changed in place.
    """
    holding = yield from occurrences(clauses)
    links = {
        literal: found[0]
        for literal, found in holding.items()
        if len(found) == 1 and len(holding.get(-literal, ())) == 1
    }
    for link in [literal for literal in links if literal > 0]:
        first, second = links[link], links[-link]
        both = sorted((one for one in first + second if abs(one) != link), key=abs)
        resolvent = tidy(both)
        yield 20 + 4 * len(both)
        if resolvent is None or not 1 < len(resolvent) <= _LONGEST_JOINED or resolvent in clauses:
            continue
        clauses[resolvent] = min(clauses.pop(first), clauses.pop(second))
        resolvents.append(resolvent)
        links.update((literal, resolvent) for literal in resolvent if literal in links)
    return clauses
