"""Substitution, congruence closure and sweeping, each alone and on miters."""

import random
from collections import Counter

import pytest

from tests.solvers.cdcl.checking import solve_and_check
from tests.solvers.cdcl.formulas import SCALE, gate, miter, pigeons, uniform
from tests.solvers.cdcl.test_switch_pairs import any_switches
from viska_sat.solvers.switches import PRESETS


def only(*names):
    return {**PRESETS["plain"].switches, **dict.fromkeys(names, "on")}


def test_a_cycle_of_implications_becomes_one_variable():
    cycle = [[-1, 2], [-2, -3], [3, 4], [-4, 1], [1, 5, 6], [3, -5, 6]]
    assert solve_and_check(cycle, only("substitution"))["substituted_variables"] == 3


def test_a_cycle_through_both_signs_refutes_the_formula():
    cycle = [[-1, 2], [-2, -1], [1, 3], [-3, 4], [-4, 1]]
    done = solve_and_check(cycle, only("substitution"))
    assert (done["satisfiable"], done["decisions"]) == (False, 0)


@pytest.mark.parametrize("kind", ["and", "xor", "choice", "majority", "parity"])
def test_gates_are_congruent_only_on_the_same_inputs(kind):
    first, switches = gate(4, kind, 1, 2, 3), only("substitution", "congruence")
    assert solve_and_check(first + gate(-5, kind, 1, 2, 3), switches)["congruent_gates"] == 1
    assert solve_and_check(first + gate(5, kind, 1, 6, 3), switches)["congruent_gates"] == 0


@pytest.mark.parametrize(("varied", "technique"), [(0, "congruence"), (0.5, "sweeping")])
def test_a_miter_falls_without_search(varied, technique):
    formula = miter(random.Random(1), 8, 100, varied)
    done = solve_and_check(formula, only("substitution", "subsumption", technique))
    assert (done["satisfiable"], done["decisions"]) == (False, 0)


@pytest.mark.parametrize("batch", range(SCALE))
def test_miters_under_any_switches(batch):
    rng, fired = random.Random(batch), Counter()
    for _ in range(150):
        inputs = rng.randint(3, 9)
        formula = miter(rng, inputs, rng.randint(1, 30), rng.random(), rng.choice((0, 0.1)))
        formula += uniform(rng, max(map(max, formula)), rng.randrange(8), rng.randint(1, 3))
        formula = [clause for clause in formula if rng.random() > 0.005]
        rng.shuffle(formula)
        switches = any_switches(rng) | {"substitution": "on"}
        done = solve_and_check(formula, switches, rng.randrange(3))
        fired.update(name for name, count in done.items() if count)
    for count in ("substituted_variables", "congruent_gates", "swept_variables"):
        assert fired[count] >= 10, count
    assert 10 < fired["satisfiable"] < 140


@pytest.mark.parametrize("batch", range(SCALE))
def test_a_later_round_rewrites_learnt_clauses(batch):
    """So many idle clauses put the first round off until there are learnt ones."""
    rng = random.Random(batch)
    hard = pigeons(6)
    aliased = [[each + rng.choice((0, 42)) * (1 if each > 0 else -1) for each in c] for c in hard]
    aliases = [[sign * v, -sign * (v + 42)] for v in range(1, 43) for sign in (1, -1)]
    idle = [list(range(100 + start, 200 + start)) for start in range(200 + batch % 5)]
    done = solve_and_check(aliased + aliases + idle, only("substitution") | {"restarts": "luby"})
    assert done["substituted_variables"] >= 42
