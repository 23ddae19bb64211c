"""Counting, parity and symmetry, against python-sat and an outside checker of proofs."""

import io
import random
import re
from collections import Counter

import pytest
from pysat.solvers import Cadical153

from tests.solvers.cdcl.checking import Follower, check_deletions, check_refutation
from tests.solvers.cdcl.formulas import SCALE, pigeons, uniform, untidy
from tests.solvers.structure import families as f
from viska_sat.events.choice import Choice
from viska_sat.events.kinds import Cause
from viska_sat.events.results import Sat, Unsat
from viska_sat.formula.cnf import Cnf
from viska_sat.solvers.cdcl.solver import CdclSolver
from viska_sat.solvers.limits import LimitReached
from viska_sat.solvers.structure.finding import Lemmas
from viska_sat.solvers.structure.survey import Survey

ALONE = {Cause.PARITY: (1, 0, 0), Cause.COUNTING: (0, 1, 0), Cause.SYMMETRY: (0, 0, 1)}


def satisfiable(formula):
    with Cadical153() as peer:
        for clause in formula:
            peer.add_clause(clause)
        return peer.solve()


def surveyed(formula, cause):
    """Check whatever is found, and say what it was."""
    cnf = Cnf.from_lists(formula)
    finding = Survey(cnf, *ALONE[cause]).advance(2**62, lambda: None)
    if finding is None:
        return "nothing"
    if finding.prove is None:
        assert satisfiable(formula + [[one] for one in finding.literals]) == satisfiable(formula)
        return "literals"
    lines = []

    def write(clause, deleting):
        lines.append("d " * deleting + " ".join(map(str, [*clause, 0])))

    finding.prove(Lemmas(cnf.num_vars, write))
    check_refutation(formula, "\n".join([*lines, "0"]))
    check_deletions(formula, "\n".join(lines))
    assert not satisfiable(formula)
    return "refuted"


def small(rng):
    holes, more = rng.randint(3, 5), rng.randrange(2)
    encoding = rng.choice((f.pairwise, f.sequential))
    return rng.choice(
        [
            lambda: f.matching(rng, holes + more, holes, holes, encoding, rng.randrange(2)),
            lambda: f.matching(rng, holes + 2 + more, holes + 2, rng.randint(2, 3), encoding),
            lambda: f.dominoes(4, [(0, 0), (3, 3 * more)]),
            lambda: f.tseitin(rng, rng.randint(3, 9), more),
            lambda: [c for v in uniform(rng, 8, 8) for c in f.xor(v, rng.randrange(2))],
            lambda: f.resting_pigeons(3 + more, rng.randint(4, 5), 3),
            lambda: f.colouring(rng, 8, rng.randint(10, 24), rng.randint(3, 4)),
            lambda: untidy(rng),
        ]
    )()


def damaged(rng, formula):
    """A near miss: a clause is lost, gains a literal or has a sign changed; or a unit is added."""
    variables = max((abs(one) for clause in formula for one in clause), default=0)
    if not variables:
        return formula
    clause = formula.pop(rng.randrange(len(formula)))
    (unit,) = uniform(rng, variables, 1, 1)
    changed = [-one for one in clause[:1]] + clause[1:]
    return formula + rng.choice(([], [clause + unit], [changed], [clause, unit]))


@pytest.mark.parametrize("batch", range(SCALE))
def test_each_argument_is_sound_and_fires(batch):
    rng, seen = random.Random(batch), Counter()
    for _ in range(160):
        formula = small(rng)
        formula = damaged(rng, formula) if rng.random() < 0.4 else formula
        formula = f.split(formula) if rng.random() < 0.2 and any(formula) else formula
        formula = f.shuffled(rng, formula)
        seen.update((cause, surveyed(formula, cause)) for cause in ALONE)
    assert all(seen[cause, "refuted"] >= 3 for cause in ALONE), seen
    assert seen[Cause.SYMMETRY, "literals"] >= 3 and seen[Cause.PARITY, "literals"] >= 3, seen


LARGE = {
    "pigeons": ("counted_groups", lambda rng: pigeons(12)),
    "sequential": ("counted_groups", lambda rng: f.matching(rng, 14, 13, 13, f.sequential)),
    "board": ("counted_groups", lambda rng: f.dominoes(16, [(0, 0), (15, 15)])),
    "tseitin": ("xor_constraints", lambda rng: f.tseitin(rng, 60, 1)),
    "mirrored": ("symmetries", lambda rng: pigeons(10)),
}


@pytest.mark.parametrize("name", LARGE)
def test_the_solver_refutes_with_a_proof_and_events(name):
    rng, (count, make) = random.Random(1), LARGE[name]
    formula = f.shuffled(rng, make(rng))
    cnf, proof = Cnf.from_lists(formula), io.BytesIO()
    follower = Follower(cnf, lambda state: 2**62)
    switches = {"counting": count != "symmetries"}
    solver = CdclSolver(cnf, follower, switches=switches, proof=proof, conflict_limit=200_000)
    assert solver.solve() == follower.state.result == Unsat()
    assert solver.statistics()[count]
    check_refutation(formula, without_search(proof.getvalue().decode(), cnf.num_vars))


def without_search(proof, variables):
    """The argument stands alone, from its first fresh variable on, and is quick to check."""
    return proof[re.search(rf"^-?{variables + 1} ", proof, re.MULTILINE).start() :]


def test_the_solver_takes_the_solution_of_xor_constraints():
    solver = CdclSolver(f.tseitin(random.Random(1), 40, 0) + planted_xors(), conflict_limit=200_000)
    assert isinstance(solver.solve(), Sat)
    assert solver.statistics()["xor_constraints"]


def planted_xors():
    rng = random.Random(2)
    rows = [rng.sample(range(81, 281), 5) for _ in range(190)]
    return [clause for row in rows for clause in f.xor(row, sum(v % 3 == 0 for v in row) % 2)]


@pytest.mark.parametrize("guard", ["none", "proof", "choices"])
def test_models_are_dropped_only_with_no_proof_and_no_fixed_decision(guard):
    options = {"proof": {"proof": io.BytesIO()}, "choices": {"choices": [Choice(1, 0)]}}
    formula = [*uniform(random.Random(1), 300, 1400), [401, 402, 403]]
    only = {"counting": False, "parity": False}
    solver = CdclSolver(formula, switches=only, conflict_limit=50_000, **options.get(guard, {}))
    with pytest.raises(LimitReached):
        solver.solve()
    assert bool(solver.statistics()["symmetries"]) == (guard == "none")


def test_switched_off_the_search_is_on_its_own():
    off = dict.fromkeys(("counting", "parity", "symmetry"), "off")
    with pytest.raises(LimitReached):
        CdclSolver(pigeons(12), switches=off, conflict_limit=30_000).solve()


def test_a_model_is_found_after_breaking_symmetry():
    """Colours are alike in one part, and the search in a random part earns the survey its turn."""
    for seed in range(5, 40):
        rng = random.Random(seed)
        formula = f.shuffled(rng, f.colouring(rng, 5, 6, 4))
        formula += [[v + (20 if v > 0 else -20) for v in c] for c in uniform(rng, 280, 1180)]
        solver = CdclSolver(formula, switches={"counting": False, "parity": False})
        result = solver.solve()
        if not isinstance(result, Sat):
            assert not satisfiable(formula)
        elif solver.statistics()["symmetries"]:
            assert all(map(set(result.assignment.to_dimacs()).intersection, formula))
            return
    pytest.fail("no search was long enough")
