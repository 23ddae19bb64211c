"""The truth table: whole circuits, damaged ones, and what it costs where it cannot help."""

import io
import random
from collections import Counter
from itertools import combinations

import pytest

from tests.solvers.cdcl.checking import solve_and_check
from tests.solvers.cdcl.formulas import SCALE, products, uniform
from tests.solvers.cdcl.test_switch_pairs import any_switches
from tests.solvers.structure.families import shuffled
from viska_sat import Cause, CdclSolver, LimitReached, Phases, Rephased, StructureFound, Unsat
from viska_sat.solvers.switches import PRESETS

ALONE = {**PRESETS["restarts"].switches, "truth-table": "on"}


class Findings(list):
    def handle_event(self, event):
        if isinstance(event, StructureFound) or event == Rephased(Phases.TRUE_ROW):
            self.append(event)


def findings(formula, **options):
    solver = CdclSolver(formula, found := Findings(), switches=ALONE, **options)
    return solver.solve(), found


@pytest.mark.parametrize("disguise", [list, lambda formula: shuffled(random.Random(1), formula)])
def test_the_inputs_of_two_multipliers_are_found(disguise):
    assert findings(disguise(products(7))) == (Unsat(), [StructureFound(Cause.TRUTH_TABLE, 14, ())])


def test_a_true_row_leads_the_search_to_its_model():
    """The factors of a semiprime: all other rows fail."""
    *gates, _ = products(12)
    outputs = [-gates[at][0] for at in range(len(gates) - 4 * 24, len(gates), 4)]
    all_found = set()
    for a, b in combinations((2311, 2687, 2903, 3319), 2):
        number = [[bit if a * b >> place & 1 else -bit] for place, bit in enumerate(outputs)]
        result, found = findings(gates + number)
        values = result.assignment.to_dimacs()
        factors = {sum((values[start + bit] > 0) << bit for bit in range(12)) for start in (0, 12)}
        assert factors == {a, b}
        all_found.update(found)
    assert all_found == {Rephased(Phases.TRUE_ROW)}


def damaged(rng, formula):
    """Gates that no longer force their outputs, clauses across the circuit, and odd clauses."""
    variables = max(map(max, formula))
    for _ in range(rng.choice((0, 0, 1, 3))):
        formula.pop(rng.randrange(len(formula) - 1))
    for loose in range(variables + 1, variables + 1 + rng.randrange(4)):
        clause = formula.pop(rng.randrange(len(formula)))
        half = rng.randrange(len(clause))
        formula += rng.choice(
            (
                [[*clause, loose], [*clause, -loose]],
                [[*clause[:half], loose], [-loose, *clause[half:]]],
                [clause, [loose, -loose, *clause]],
            )
        )
    formula += uniform(rng, variables, rng.randrange(3), rng.randint(1, 4))
    return shuffled(rng, formula) if rng.randrange(2) else formula


@pytest.mark.parametrize("batch", range(SCALE))
def test_damaged_circuits_under_any_switches(batch):
    rng, ended = random.Random(batch), Counter()
    for _ in range(16):
        switches = rng.choice((ALONE, any_switches(rng) | {"truth-table": "on"}))
        done = solve_and_check(damaged(rng, products(6)), switches, rng.randrange(3))
        ended[done["truth_tables"]] += 1
    assert ended[1]


def test_a_proof_of_too_many_rows_is_left_to_the_search():
    formula, switches = products(11), {"sweeping": "off"}
    solver = CdclSolver(formula, switches=switches, conflict_limit=8000)
    assert (solver.solve(), solver.statistics()["truth_tables"]) == (Unsat(), 1)
    with pytest.raises(LimitReached):
        CdclSolver(formula, switches=switches, conflict_limit=8000, proof=io.BytesIO()).solve()


def test_a_table_out_of_reach_takes_little_effort():
    ticks = {}
    for choice in ("on", "off"):
        solver = CdclSolver(
            products(20), switches=ALONE | {"truth-table": choice}, conflict_limit=8000
        )
        with pytest.raises(LimitReached):
            solver.solve()
        ticks[choice] = solver.statistics()["ticks"]
    assert ticks["off"] < ticks["on"] < 1.15 * ticks["off"]
