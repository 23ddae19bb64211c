"""Finding a symmetry that takes one literal to another, by refining two colourings in step.

Colours only guide the search, and it never backtracks. Each symmetry is checked on the clauses.
"""

from array import array
from collections import defaultdict
from itertools import accumulate

from viska_sat.solvers.structure.finding import Clauses, Work
from viska_sat.solvers.structure.refinement import recolour

#: The image of each literal that moves.
Symmetry = dict[int, int]
_DEEPEST = 40


class Graph:
    def __init__(self, clauses: Clauses, holding: dict[int, list[tuple[int, ...]]]) -> None:
        self.clauses, self.holding = clauses, holding
        variables = sorted({abs(literal) for literal, found in holding.items() if found})
        self.literals = [literal for one in variables for literal in (one, -one)]
        self.places = {literal: at for at, literal in enumerate(self.literals)}
        self._packed = array("i", [self.places[one] for clause in clauses for one in clause])
        self._ends = array("i", accumulate(map(len, clauses), initial=0))

    def refined(self, colours: "array[int]", marked: list[int]) -> "Work[array[int]]":
        """Give the literals at the `marked` places colours of their own, and let that spread."""
        old, new = colours[:], colours[:]
        for rank, at in enumerate(marked, 1):
            old[at] = hash((old[at] >> 4, rank)) % 2**64
        before, count = 0, len(set(old))
        while count > before:
            recolour(self._packed, self._ends, old, new)
            old, new = new, old
            before, count = count, len(set(old))
            yield 20 + len(self._packed) // 25 + len(old)
        return old

    def completed(self, source: "array[int]", target: "array[int]") -> Work[Symmetry | None]:
        """A symmetry that takes each literal to one that has, in `target`, its source's colour."""
        for depth in range(_DEEPEST):
            yield 6 * len(source)
            moving = [at for at, colour in enumerate(source) if colour != target[at]]
            if sorted(source[at] for at in moving) != sorted(target[at] for at in moving):
                return None
            if depth == 0:
                # Most symmetries that matter leave alone all that they can.
                still = sorted(set(range(len(source))).difference(moving))
                pinned = yield from self.refined(source, still)
                guess = self._pairing(moving, pinned, (yield from self.refined(target, still)))
                if guess and (yield from self._holds(guess)):
                    return guess
            guess = self._pairing(moving, source, target)
            if guess and (yield from self._holds(guess)):
                return guess
            sizes: dict[int, int] = defaultdict(int)
            for colour in source:
                sizes[colour] += 1
            unsettled = [at for at in moving if sizes[source[at]] > 1]
            if not unsettled:
                return None
            one = unsettled[0]
            other = next(at for at in moving if target[at] == source[one])
            source = yield from self.refined(source, [one])
            target = yield from self.refined(target, [other])
        return None

    def _pairing(self, moving: list[int], source: "array[int]", target: "array[int]") -> Symmetry:
        starts, ends = (
            sorted(moving, key=source.__getitem__),
            sorted(moving, key=target.__getitem__),
        )
        return {self.literals[a]: self.literals[b] for a, b in zip(starts, ends, strict=True)}

    def _holds(self, symmetry: Symmetry) -> Work[bool]:
        yield 6 * len(symmetry)
        if any(symmetry.get(-one) != -image for one, image in symmetry.items()):
            return False
        for literal in symmetry:
            for clause in self.holding.get(literal, ()):
                image = sorted([symmetry.get(one, one) for one in clause], key=abs)
                if tuple(image) not in self.clauses:
                    return False
            yield 12 * len(self.holding.get(literal, ()))
        return True
