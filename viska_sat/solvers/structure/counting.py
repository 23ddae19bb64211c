"""Counting: more clauses need a true literal than at-most-one groups have room for.

Clauses with no literal in common are pigeons, and groups of literals that exclude each other are
holes. If no matching seats them all, Hall's theorem gives pigeons with too few holes between them.
The proof is Cook's reduction, which defines a problem with one pigeon and one hole less.
"""

from collections import defaultdict
from functools import partial
from itertools import combinations

from viska_sat.events.kinds import Cause
from viska_sat.solvers.structure.finding import Clauses, Finding, Lemmas, Work
from viska_sat.solvers.structure.preparation import occurrences

Clause = tuple[int, ...]
#: For each pigeon, the literal that puts it in each of its holes.
Seats = list[dict[int, int]]
Rivals = dict[int, set[int]]


def examine(clauses: Clauses) -> Work[Finding | None]:
    implied: dict[int, list[int]] = defaultdict(list)
    for clause in clauses:
        if len(clause) == 2:
            implied[-clause[0]].append(clause[1])
            implied[-clause[1]].append(clause[0])
        yield 3
    candidates = [clause for clause in clauses if all(map(implied.__contains__, clause))]
    yield 3 * len(clauses)
    long = [clause for clause in candidates if len(clause) > 2]
    # Groups are pairwise, or else chained through helpers, whose own clauses are mostly binary.
    direct: Rivals = {}
    chained: Rivals = {}
    for tried, rivals in ((candidates, direct), (long, chained), (candidates, chained)):
        needy = []
        for clause in tried:
            for literal in clause:
                if literal not in rivals:
                    rivals[literal] = yield from _rivals_of(literal, implied, rivals is chained)
            if not any(rivals[literal].issubset(clause) for literal in clause):
                needy.append(clause)
            yield 4 * len(clause)
        for pigeons in (yield from _families(needy)):
            seats = yield from _seats(pigeons, rivals)
            if crowded := (yield from _crowded(seats)):
                ids = sorted(clauses[pigeons[pigeon]] for pigeon in crowded)
                prove = partial(_prove, [seats[pigeon] for pigeon in crowded])
                return Finding(Cause.COUNTING, len(crowded) - 1, ids, prove)
    return None


def _rivals_of(literal: int, implied: dict[int, list[int]], chained: bool) -> Work[set[int]]:
    """Those that it makes false through one binary clause, or through any chain of them."""
    reached, waiting = {literal}, [literal]
    while waiting:
        following = implied[waiting.pop()]
        for other in following:
            if other not in reached:
                reached.add(other)
                if chained and other in implied:
                    waiting.append(other)
        yield 4 + 3 * len(following)
    return {-other for other in reached if other != literal and other != -literal}


def _families(needy: list[Clause]) -> Work[list[list[Clause]]]:
    """Two sets of disjoint clauses, like the black and the white squares of a board."""
    holding = yield from occurrences(needy)
    sides: dict[Clause, int] = {}
    for start in needy:
        queue = [] if start in sides else [start]
        sides.setdefault(start, 0)
        for clause in queue:
            for literal in clause:
                for other in holding.pop(literal, ()):
                    if other not in sides:
                        sides[other] = 1 - sides[clause]
                        queue.append(other)
            yield 6 * len(clause)
    families = []
    for side in sorted(set(sides.values())):
        family, taken = [], set[int]()
        for clause in sorted(needy, key=lambda clause: sides[clause] != side):
            if taken.isdisjoint(clause):
                taken.update(clause)
                family.append(clause)
            yield 8
        families.append(family)
    return families


def _seats(pigeons: list[Clause], rivals: Rivals) -> Work[Seats]:
    """Share the literals out among large groups, greedily. No pigeon has two in one group."""
    owners = {literal: pigeon for pigeon, clause in enumerate(pigeons) for literal in clause}
    seats: Seats = [{} for _ in pigeons]
    loose = set(owners)
    for hole, (first, pigeon) in enumerate(owners.items()):
        if first not in loose:
            continue
        fitting = (rivals[first] & loose).difference(pigeons[pigeon])
        ranked = sorted((-len(rivals[one] & fitting), owners[one], one) for one in fitting)
        yield 20 + len(fitting) * (8 + len(fitting) // 2)
        fitting.add(first)
        for _, owner, literal in [(0, pigeon, first), *ranked]:
            if literal in fitting and hole not in seats[owner]:
                seats[owner][hole] = literal
                loose.remove(literal)
                fitting &= rivals[literal]
    return seats


def _crowded(seats: Seats) -> Work[list[int]]:
    """Pigeons that have one hole too few between them, or none if all can be seated."""
    tenants: dict[int, int] = {}
    homes: dict[int, int] = {}
    for newcomer in range(len(seats)):
        queue, askers = [newcomer], dict[int, int]()
        vacant = None
        for pigeon in queue:
            yield 4 + 2 * len(seats[pigeon])
            for hole in seats[pigeon]:
                if hole not in askers:
                    askers[hole] = pigeon
                    if hole in tenants:
                        queue.append(tenants[hole])
                    else:
                        vacant = hole
            if vacant is not None:
                break
        else:
            return queue
        while vacant is not None:
            pigeon = tenants[vacant] = askers[vacant]
            homes[pigeon], vacant = vacant, homes.get(pigeon)
    return []


def _prove(seats: Seats, lemmas: Lemmas) -> None:
    pigeons = {pigeon: dict(own) for pigeon, own in enumerate(seats)}
    holes: dict[int, set[int]] = defaultdict(set)
    for pigeon, own in pigeons.items():
        for hole in own:
            holes[hole].add(pigeon)
    while all(pigeons.values()):
        # The pair with the fewest neighbours keeps a sparse problem sparse.
        _, leaver, closed = min(
            ((len(own) - 1) * (len(holes[hole]) - 1), pigeon, hole)
            for pigeon, own in pigeons.items()
            for hole in own
        )
        freed = pigeons.pop(leaver)
        for hole in freed:
            holes[hole].remove(leaver)
        del freed[closed]
        evicted = {pigeon: pigeons[pigeon].pop(closed) for pigeon in holes.pop(closed)}
        for hole, left in freed.items():
            # Whoever sat in the closed hole moves to the one that the leaver had.
            for pigeon, sat in evicted.items():
                old = [pigeons[pigeon][hole]] if hole in pigeons[pigeon] else []
                new = pigeons[pigeon][hole] = lemmas.fresh()
                lemmas.add(new, -sat, -left)
                for literal in old:
                    lemmas.add(new, -literal)
                lemmas.add(-new, *old, sat)
                lemmas.add(-new, *old, left)
            holes[hole].update(evicted)
            for one, other in combinations(holes[hole], 2):
                pair = -pigeons[one][hole], -pigeons[other][hole]
                if one in evicted and other in evicted:
                    lemmas.by_cases(pair, -left)
                elif one in evicted or other in evicted:
                    lemmas.add(*pair)
        for pigeon in evicted:
            if pigeons[pigeon]:
                lemmas.add(*pigeons[pigeon].values())
