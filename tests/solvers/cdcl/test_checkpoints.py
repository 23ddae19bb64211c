"""A restored solver takes exactly the steps of the first run, under every pair of choices.

The choices come from the table of switches, so a new technique is held to this by its switch.
"""

import io
import random
from array import array
from itertools import chain, takewhile

import pytest

from tests.solvers.cdcl.formulas import SCALE, circuit, demanding, miter, pigeons, products
from tests.solvers.cdcl.test_switch_pairs import EVIDENCE, any_switches, covering
from viska_sat.events.choice import Choice
from viska_sat.events.table import Kind
from viska_sat.solvers.cdcl.solver import CdclSolver
from viska_sat.solvers.checkpoints.keeper import Keeper
from viska_sat.solvers.checkpoints.shelf import Shelf
from viska_sat.solvers.limits import LimitReached


class WholeShelf(Shelf):
    """Thins nothing out."""

    def _open_file(self):
        return io.BytesIO(), 2**40

    def add(self, draft):
        self.checkpoints = sorted([*self.checkpoints, draft])


class KeeperByNumbers(Keeper):
    def __init__(self, shelf, conflicts):
        super().__init__(shelf)
        self.conflicts = conflicts

    def next_offer(self):
        return next((each for each in self.conflicts if each > self._passed.conflicts), 2**62)


class Run:
    def __init__(self, formula, options, shelf, quiet_until=0, saving_at=()):
        self.keeper = KeeperByNumbers(shelf, saving_at)
        self.quiet_until = lambda: quiet_until
        self.words = array("i")
        self.handle_packed = self.words.extend
        solver = CdclSolver(formula, self, profile=True, **options)
        try:
            result = solver.solve()
        except LimitReached:
            result = None
        self.counts = solver.statistics()
        self.outcome = result, self.counts, solver.profile()

    def started_at(self):
        assert self.words[0] == Kind.SUMMARY
        return self.words[2 + 2 * 3]  # the fourth counter

    def after_snapshot(self):
        at = 0
        while self.words[at] in (Kind.SUMMARY, Kind.SCORES, Kind.SNAPSHOT):
            at += 2 + self.words[at + 1]
        return self.words[at:]


def check_restoring(formula, options, saving_at):
    """Give the counts of what happened after the first checkpoint."""
    shelf = WholeShelf()
    first = Run(formula, options, shelf, saving_at=saving_at)
    learnt = first.counts["learnt"]
    assert [each.conflicts for each in shelf.checkpoints] == [n for n in saving_at if n <= learnt]
    for conflicts, *_ in shelf.checkpoints:
        again = Run(formula, options, shelf, quiet_until=conflicts + 1)
        if conflicts < learnt:
            steps = again.after_snapshot()
            assert again.started_at() == conflicts
            assert steps == first.words[-len(steps) :], (options, conflicts)
        assert again.outcome == first.outcome, (options, conflicts)
    return first.counts


@pytest.mark.parametrize("batch", range(SCALE))
def test_every_pair_of_choices(batch):
    rng = random.Random(batch)
    fired = set()
    # The defaults go on until each technique has had its turn.
    defaults = takewhile(lambda _: set(EVIDENCE.values()) - fired, [{}] * 30)
    for switches in chain(covering(rng), defaults):
        choices = [Choice(rng.choice((7, -7)), rng.randrange(3000))]
        options = {"switches": switches, "seed": rng.randrange(3), "choices": choices}
        saving_at = [rng.randrange(1, 900), rng.randrange(1100, 2500)]
        counts = check_restoring(
            demanding(rng.random()) + miter(rng, 104, 6, varied=0.5)[:-1],
            options | {"conflict_limit": 3000 if switches else 10_000},
            saving_at,
        )
        fired |= {name for name, count in counts.items() if count}
    assert fired >= set(EVIDENCE.values())


@pytest.mark.parametrize("batch", range(SCALE))
def test_after_each_conflict_of_small_formulas(batch):
    rng = random.Random(batch)
    conflicts = 0
    for _ in range(30):
        options = {"switches": any_switches(rng)}
        conflicts += check_restoring(circuit(rng, 30, 125, 20), options, range(1, 30))["learnt"]
    assert conflicts > 100


def test_a_state_of_many_pages_and_a_checkpoint_of_a_restored_solver():
    formula = demanding(1) + [[-v, v + 1, v + 2] for v in range(200, 30_000)]
    options, shelf = {"conflict_limit": 1500}, WholeShelf()
    first = Run(formula, options, shelf, saving_at=[100])
    Run(formula, options, shelf, quiet_until=1400, saving_at=[1200])
    third = Run(formula, options, shelf, quiet_until=1400)
    assert len(shelf.checkpoints[0].pages) > 2 and third.started_at() == 1200
    steps = third.after_snapshot()
    assert steps == first.words[-len(steps) :] and third.outcome == first.outcome


def test_a_checkpoint_that_cannot_be_read_gives_way_to_the_one_before():
    formula, options, shelf = demanding(1), {"conflict_limit": 600}, WholeShelf()
    first = Run(formula, options, shelf, saving_at=[100, 300])
    shelf._file.truncate(shelf.checkpoints[1].pages[0] * 2**20 + 5000)
    again = Run(formula, options, shelf, quiet_until=500)
    assert again.started_at() == 100 and again.outcome == first.outcome
    shelf._file.truncate(0)
    assert Run(formula, options, shelf, quiet_until=500).outcome == first.outcome
    assert not shelf.checkpoints


def test_a_survey_of_the_structure_goes_on_from_a_checkpoint():
    counts = check_restoring(pigeons(10), {}, [12_000])
    assert counts["counted_groups"] and counts["learnt"] > 12_000


def test_a_truth_table_goes_on_from_a_checkpoint():
    """The table is begun before the first checkpoint, and finished after the second."""
    counts = check_restoring(products(11), {"switches": {"sweeping": "off"}}, [1000, 1500])
    assert counts["truth_tables"] and counts["learnt"] > 1500
