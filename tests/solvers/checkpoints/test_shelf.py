"""Checkpoints thin out towards the start, keep to their cap, and survive a full disk."""

import errno
import io
from itertools import pairwise

from viska_sat.solvers.checkpoints.shelf import PAGE_BYTES, Checkpoint, Shelf


class Disk(io.RawIOBase):
    """Keeps the first bytes of each page, and has room for so many."""

    def __init__(self, pages):
        self.room, self.pages = pages, {}

    def seek(self, at):
        self.page = at // PAGE_BYTES

    def write(self, data):
        if self.page not in self.pages and len(self.pages) >= self.room:
            raise OSError(errno.ENOSPC, "No space left on device")
        self.pages[self.page] = bytes(data)
        return len(data)

    def truncate(self, size):
        self.pages = {page: data for page, data in self.pages.items() if page < size // PAGE_BYTES}


class DiskShelf(Shelf):
    def __init__(self, cap, room=10**9):
        super().__init__()
        self.disk, self.cap = Disk(room), cap

    def _open_file(self):
        return self.disk, self.cap * PAGE_BYTES

    def run(self, start, end, pages=2):
        for tenths in range(10 * start + 3, 10 * end + 1, 3):
            draft = Checkpoint(tenths, tenths / 10, [])
            if all(self.write_page(draft, b"%d" % tenths) for _ in range(pages)):
                self.add(draft)
        for each in self.checkpoints:
            assert [self.disk.pages[page] for page in each.pages] == [
                b"%d" % each.conflicts
            ] * pages

    def widest_gap(self, start, end):
        times = [0, *(each.seconds for each in self.checkpoints)]
        return max(b - a for a, b in pairwise(times) if b > start and a < end)


def test_they_are_dense_near_the_present_and_thinner_towards_the_start():
    shelf = DiskShelf(cap=2048)
    shelf.run(0, 600)
    assert shelf.widest_gap(590, 600) < 0.31
    assert shelf.widest_gap(570, 590) < shelf.widest_gap(0, 100) <= 2.5
    assert len(shelf.checkpoints) < 350


def test_a_small_cap_widens_all_gaps_alike():
    shelf = DiskShelf(cap=120)
    shelf.run(0, 600)
    assert max(shelf.disk.pages) < 120 and shelf.checkpoints[-1].seconds > 598
    assert shelf.widest_gap(590, 600) < 4 < shelf.widest_gap(0, 500) < 25


def test_going_back_makes_them_dense_there_too():
    shelf = DiskShelf(cap=2048)
    shelf.run(0, 120)
    shelf.checkpoints = [each for each in shelf.checkpoints if not 30 < each.seconds <= 36]
    shelf.run(30, 36)
    assert shelf.widest_gap(31, 35) < 0.31 and shelf.widest_gap(110, 120) < 0.31


def test_a_full_disk_gets_half_back_and_the_rest_is_still_used():
    shelf = DiskShelf(cap=2048, room=41)
    shelf.run(0, 60)
    assert len(shelf.disk.pages) <= 21 and shelf.checkpoints[-1].seconds > 55


def test_no_room_or_a_state_past_the_cap_keeps_none():
    for shelf in (DiskShelf(cap=0), DiskShelf(cap=1), DiskShelf(cap=100, room=0)):
        shelf.run(0, 3)
        assert not shelf.checkpoints and shelf.before(10**9) is None
