"""The credit for conflicts goes where they were, and counting it changes nothing."""

import random
from array import array
from itertools import pairwise

import pytest

from tests.solvers.cdcl.formulas import (
    SCALE,
    circuit,
    demanding,
    pigeons,
    uniform,
    untidy,
    veiled_pigeons,
)
from tests.solvers.cdcl.test_switch_pairs import any_switches, covering
from tests.timeline.support import events_of
from viska_sat.errors import ViskaError
from viska_sat.events.table import Kind
from viska_sat.solvers.cdcl.solver import CdclSolver
from viska_sat.solvers.limits import LimitReached
from viska_sat.solvers.switches import PRESETS


def hidden_pigeons(seed, holes=8, easy=3000):
    """The formula, its planted variables and its planted clauses, from 0."""
    rng = random.Random(seed)
    hard, size = pigeons(holes), holes * (holes + 1)
    filler = [
        [n + size if n > 0 else n - size for n in c] for c in uniform(rng, easy, 5 * easy // 2)
    ]
    renamed = [0] + [
        rng.choice((v, -v)) for v in rng.sample(range(1, size + easy + 1), size + easy)
    ]
    clauses = [(True, clause) for clause in hard] + [(False, clause) for clause in filler]
    rng.shuffle(clauses)
    formula = [[renamed[n] if n > 0 else -renamed[-n] for n in clause] for _, clause in clauses]
    planted = {number for number, (is_hard, _) in enumerate(clauses) if is_hard}
    return formula, {abs(v) - 1 for v in renamed[1 : size + 1]}, planted


def top(credit, count):
    return set(sorted(range(len(credit)), key=credit.__getitem__, reverse=True)[:count])


def solved(formula, handler=None, **options):
    solver = CdclSolver(formula, handler, **options)
    solver.solve()
    return solver


@pytest.mark.parametrize("seed", range(2 * SCALE))
def test_hidden_pigeons_come_out_on_top(seed):
    formula, variables, clauses = hidden_pigeons(seed)
    solver = solved(formula, profile=True)
    profile = solver.profile()
    assert solver.statistics()["eliminated_variables"] and solver.statistics()["vivified_clauses"]
    assert top(profile.variables, len(variables)) == variables
    assert top(profile.clauses, len(clauses) * 9 // 10) <= clauses
    assert sum(profile.clauses[number] for number in clauses) > 0.98 * profile.conflicts


class Words:
    def __init__(self):
        self.words = array("i")
        self.handle_packed = self.words.extend

    def quiet_until(self):
        return 0


@pytest.mark.parametrize("batch", range(SCALE))
def test_the_steps_stay_and_no_credit_is_lost(batch):
    """A technique that derives a clause without `note_source` loses credit, and fails here."""
    rng = random.Random(batch)
    cases = [(demanding(rng.random()), switches) for switches in [*covering(rng)][::2]]
    cases += [(circuit(rng, 20, 85, 20), any_switches(rng)) for _ in range(50)]
    cases += [(untidy(rng), any_switches(rng)) for _ in range(100)]
    for formula, switches in cases:
        plain, counting = Words(), Words()
        counts = solved(formula, plain, switches=switches).statistics()
        solver = solved(formula, counting, switches=switches, profile=True)
        assert counting.words == plain.words and solver.statistics() == counts
        profile = solver.profile()
        assert sum(profile.clauses) == pytest.approx(counts["conflicts"])
        assert profile.conflicts == counts["conflicts"]


def exact_credit(words, count):
    """The measure as it is defined, from the events, with every learnt clause kept."""
    conflicts = []
    for kind, _, *fields in events_of(words):
        if kind == Kind.CONFLICT:
            conflicts.append([fields[0]])
        elif kind == Kind.RESOLVE:
            conflicts[-1].append(fields[1])
    credit = [0.0] * (count + len(conflicts))
    for learnt, sources in reversed([*enumerate(conflicts, count)]):
        for source in sources:
            credit[source] += (1 + credit[learnt]) / len(sources)
    return credit[:count]


def test_the_estimate_is_near_the_exact_measure():
    formula, heard = uniform(random.Random(5), 150, 660), Words()
    switches = PRESETS["target"].switches | {"root-simplification": "off"}
    profile = solved(formula, heard, switches=switches, profile=True).profile()
    exact = exact_credit(heard.words, len(formula))
    misplaced = sum(abs(a - b) for a, b in zip(profile.clauses, exact, strict=True)) / 2
    assert profile.conflicts > 1000 and misplaced < 0.1 * profile.conflicts


def test_a_refutation_without_search_names_its_clauses():
    profile = solved([[1], [-1, 2], [3, 4], [-2, -1]], profile=True).profile()
    assert list(profile.clauses) == pytest.approx([1 / 3, 1 / 3, 0, 1 / 3])
    assert list(profile.variables) == pytest.approx([2 / 3, 0.5, 0, 0])  # Fixed: its clauses' part.


@pytest.mark.parametrize("ending", [LimitReached, KeyboardInterrupt])
def test_it_can_be_read_during_the_run_and_after_any_end(ending):
    samples = []

    def sample():
        samples.append(solver.profile())
        if ending is KeyboardInterrupt and samples[-1].conflicts > 3000:
            raise KeyboardInterrupt

    limit = 8000 if ending is LimitReached else None
    solver = CdclSolver(veiled_pigeons(11), profile=True, progress=sample, conflict_limit=limit)
    assert not any(solver.profile().variables)
    with pytest.raises(ending):
        solver.solve()
    samples.append(solver.profile())
    assert samples[-1].conflicts == solver.statistics()["conflicts"] > 3000
    for earlier, later in pairwise(samples):
        assert sum(later.clauses) == pytest.approx(later.conflicts)
        assert all(map(float.__le__, earlier.variables, later.variables))


def test_it_must_be_asked_for():
    with pytest.raises(ViskaError, match="profile=True"):
        solved([[1]]).profile()
