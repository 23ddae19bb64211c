# cython: annotation_typing=False, infer_types=True, boundscheck=False, wraparound=False
# cython: initializedcheck=False, cdivision=True
"""Ordering a layered graph from top to bottom so that few edges cross, by global sifting.

A block is a node, or the whole stretch of an edge across columns. All blocks stand in one order,
which gives each column its own. Each block in turn moves to its best place in that order. The
search starts afresh until its effort is spent; it counts work, not time, so it can be repeated.
"""

from array import array
from collections.abc import Sequence


class Sifter:
    """`spans` has each block's first and last column. A link joins a block to one on its right."""

    def __init__(self, spans: Sequence[tuple[int, int]], links: Sequence[tuple[int, int]]) -> None:
        self.count = len(spans)
        self.firsts = array("i", [span[0] for span in spans])
        self.lasts = array("i", [span[1] for span in spans])
        # List 2b holds the neighbours left of block b, and list 2b + 1 those right of it.
        sides: list[list[int]] = [[] for _ in range(2 * self.count)]
        for left, right in links:
            sides[2 * left + 1].append(right)
            sides[2 * right].append(left)
        flat: list[int] = []
        starts = [0]
        for side in sides:
            flat += side
            starts.append(len(flat))
        self.starts, self.links = array("i", starts), array("i", [*flat, 0])
        self.order, self.places = array("i", range(self.count)), array("i", range(self.count))
        self.work, self.chance = 0, 1

    def best_order(self, root: int, effort: int) -> list[int]:
        """Each block's place from the top. `effort` is the number of pairs to compare."""
        best: list[int] = []
        fewest = 1 << 30
        while fewest and (self.work < effort or not best):
            self._start_afresh(root if self._random(2) else self._random(self.count))
            crossings, idle = self._crossings(), 0
            while crossings and idle < 2:
                gain = 0
                for block in range(self.count):
                    gain += self._sift(block)
                crossings -= gain
                idle = 0 if gain else idle + 1
                if self.work >= effort:
                    break
            if crossings < fewest:
                fewest, best = crossings, [self.places[block] for block in range(self.count)]
        return best

    def _random(self, limit: int) -> int:
        self.chance = self.chance * 1103515245 + 12345
        return (self.chance >> 16) % limit

    def _start_afresh(self, root: int) -> None:
        """A walk in depth, which leaves a tree with few crossings or none."""
        for block in range(self.count):
            self.places[block] = -1
        placed = self._walk(root, 0)
        for block in range(self.count):
            if self.places[block] < 0:
                placed = self._walk(block, placed)

    def _walk(self, block: int, placed: int) -> int:
        self.order[placed], self.places[block] = block, placed
        placed += 1
        start = self.starts[2 * block]
        size = self.starts[2 * block + 2] - start
        turn = self._random(size) if size else 0
        for at in range(size):
            neighbour = self.links[start + (at + turn) % size]
            if self.places[neighbour] < 0:
                placed = self._walk(neighbour, placed)
        return placed

    def _meet(self, block: int, rival: int) -> bool:
        return self.firsts[block] <= self.lasts[rival] and self.firsts[rival] <= self.lasts[block]

    def _compare(self, block: int, rival: int, side: int, untangled: int) -> int:
        """With `block` above `rival`, on one side of the columns that they share: 1 for each pair
        of their links that crosses, and `untangled` for each that would if they changed places."""
        if side:
            longer = self.lasts[block] - self.lasts[rival]
        else:
            longer = self.firsts[rival] - self.firsts[block]
        ours, our_end = self.starts[2 * block + side], self.starts[2 * block + side + 1]
        theirs, their_end = self.starts[2 * rival + side], self.starts[2 * rival + side + 1]
        # The block that goes on is its own neighbour.
        if longer > 0:
            our_end = ours + 1
        elif longer < 0:
            their_end = theirs + 1
        total = 0
        place = self.places[rival if untangled or longer < 0 else block]
        self.work += (our_end - ours) * (their_end - theirs)
        while ours < our_end:
            one = place if longer > 0 else self.places[self.links[ours]]
            for at in range(theirs, their_end):
                other = place if longer < 0 else self.places[self.links[at]]
                total += (one > other) + untangled * (one < other)
            ours += 1
        return total

    def _sift(self, block: int) -> int:
        """Move a block to its best place, or any of those. Gives the crossings saved."""
        cost = least = now = best = 0
        ties, here = 1, self.places[block]
        for at in range(self.count):
            rival = self.order[at]
            if at == here:
                now = cost
                continue
            if not self._meet(block, rival):
                continue
            cost -= self._compare(block, rival, 0, -1) + self._compare(block, rival, 1, -1)
            if cost < least:
                least, ties = cost, 0
            if cost == least:
                ties += 1
                if self._random(65536) * ties < 65536:
                    best = at + (at < here)
        self.work += self.count // 4
        step = 1 if best > here else -1
        while here != best:
            self.order[here] = self.order[here + step]
            self.places[self.order[here]] = here
            here += step
        self.order[best], self.places[block] = block, best
        return now - least

    def _crossings(self) -> int:
        total = 0
        for at in range(self.count):
            for later in range(at + 1, self.count):
                if self._meet(self.order[at], self.order[later]):
                    total += self._compare(self.order[at], self.order[later], 1, 0)
        return total
