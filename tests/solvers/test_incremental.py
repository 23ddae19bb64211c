import itertools
import random
import signal
import threading
from collections import Counter

import numpy as np
import pytest
from pysat.formula import CNF, CNFPlus
from pysat.solvers import Solver as Peer

from tests.solvers.cdcl.formulas import SCALE, circuit, demanding, pigeons, uniform, untidy
from viska_sat import (
    Cause,
    ClauseDerived,
    Cnf,
    Decide,
    Finish,
    FormulaError,
    LimitReached,
    ViskaError,
    parse,
)
from viska_sat.solvers.incremental import IncrementalSolver
from viska_sat.solvers.switches import switches_of


def random_switches(rng):
    switches = switches_of("cdcl").values()
    return {it.name: rng.choice(it.choices) for it in switches if rng.random() < 0.25}


def gates(rng):
    variables = rng.randint(8, 40)
    return circuit(rng, variables, int(variables * rng.uniform(2, 4.2)), rng.randint(5, 40))


def symmetric(rng):
    """Pigeons that just fit or just do not, and sums modulo 2, all open to later clauses."""
    holes = rng.randint(3, 6)
    formula = pigeons(holes)[rng.randint(0, 1) :]
    for variables in uniform(rng, 45, rng.randint(0, 30)):
        for signs in itertools.product((1, -1), repeat=3):
            if signs.count(-1) % 2:
                formula.append([sign * each for sign, each in zip(signs, variables, strict=True)])
    return formula


def check_call(solver, peer, clauses, assumed, verdict):
    assert verdict is peer.solve(assumed) is solver.get_status()
    if verdict:
        model = solver.get_model()
        assert [abs(literal) for literal in model] == list(range(1, solver.nof_vars() + 1))
        true = set(model)
        assert true.issuperset(assumed) and not any(map(true.isdisjoint, clauses))
        assert solver.get_core() is None
    else:
        core = solver.get_core() or []
        assert set(core) <= set(assumed) and len(set(core)) == len(core) and not peer.solve(core)
        assert solver.get_model() is None


def play(rng, waiting, seen):
    """Add the clauses in batches, with every kind of call between."""
    solver = IncrementalSolver(switches=random_switches(rng), seed=rng.choice((0, 7)))
    clauses, assumed = [], []
    with Peer() as peer:
        for turn in range(rng.randint(4, 25)):
            if not turn or rng.random() < 0.5:
                count = int(len(waiting) * rng.uniform(0.1, 0.9)) + 1
                batch, waiting = waiting[:count], waiting[count:]
                if rng.random() < 0.3:  # on any variables, and on new ones
                    batch += uniform(rng, solver.nof_vars() + 4, 2, rng.choice((2, 3, 4)))
                clauses += batch
                peer.append_formula(batch)
                stands = solver.append_formula(batch, no_return=rng.random() < 0.9)
                assert stands is not False or not peer.solve()
            assumed = assumed[: rng.randint(0, len(assumed))]
            highest = solver.nof_vars() + 1
            assumed += [uniform(rng, highest, 1, 1)[0][0] for _ in range(rng.randint(0, 3))]
            if rng.random() < 0.05:
                holds, implied = solver.propagate(assumed)
                assert holds or not peer.solve(assumed)
                assert not any(peer.solve([*assumed, -literal]) for literal in implied[-3:])
            if rng.random() < 0.05:
                solver.set_phases(uniform(rng, highest + 2, 1)[0])
            solver.conf_budget(rng.choice((-1, -1, 1, 300)))
            verdict = solver.solve_limited(assumed)
            seen[verdict] += 1
            if verdict is not None and rng.random() < 0.8:
                check_call(solver, peer, clauses, assumed, verdict)
                seen["cores"] += bool(solver.get_core())
    seen.update(solver.statistics())


@pytest.mark.parametrize(
    ("make", "count"),
    [(untidy, 150), (gates, 200), (symmetric, 60), (lambda rng: demanding(rng.random()), 12)],
)
def test_random_calls_agree_with_python_sat(make, count):
    seen = Counter()
    for seed in range(count * SCALE):
        rng = random.Random(seed)
        play(rng, make(rng), seen)
    print(dict(seen))
    for evidence in (True, False, None, "cores", "eliminated_variables", "restored_variables"):
        assert seen[evidence] or (make, evidence) == (untidy, None), evidence


def test_variables_go_again_after_they_came_back():
    """Hopeless calls between the others earn the later rounds of simplification."""
    gone_again = 0
    for seed in range(2 * SCALE):
        rng = random.Random(seed)
        clauses = circuit(rng, 40, 110, 60)
        clauses += [
            [-101, *(each + 101 if each > 0 else each - 101 for each in clause)]
            for clause in uniform(rng, 150, 1900, 4)
        ]
        solver = IncrementalSolver(bootstrap_with=clauses, switches=random_switches(rng))
        solver.conf_budget(2500)
        with Peer(bootstrap_with=clauses) as peer:
            for _ in range(6):
                before = solver.statistics()
                assert solver.solve_limited([101]) is not True
                gone = solver.statistics()["eliminated_variables"] - before["eliminated_variables"]
                gone_again += gone > 0 < before["restored_variables"]
                for clause in uniform(rng, 100, 3):
                    assumed = [-101, *uniform(rng, 100, 1, 2)[0]]
                    clauses.append(clause)
                    solver.add_clause(clause)
                    peer.add_clause(clause)
                    check_call(solver, peer, clauses, assumed, solver.solve(assumed))
    assert gone_again


def test_all_models_come_once():
    for seed in range(40 * SCALE):
        rng = random.Random(seed)
        formula = circuit(rng, 6, 8, 5)
        with Peer(bootstrap_with=formula) as peer:
            assumed, projection = rng.choice(([], [-2])), rng.choice(([], [5, 1, 8]))
            ours = IncrementalSolver(bootstrap_with=formula).enum_models(assumed, projection)
            assert sorted(ours) == sorted(peer.enum_models(assumed, projection))


@pytest.mark.parametrize("make", [Peer, IncrementalSolver])
def test_a_script_cannot_tell_the_two_apart(make):
    with make(name="m22", use_timer=True) as solver:
        assert (solver.get_model(), solver.get_core(), solver.get_status()) == (None,) * 3
        assert solver.solve() is True and solver.get_model() == []
        assert solver.add_clause((1, 2)) is None
        assert solver.solve(assumptions=[5, -5]) is False
        assert sorted(solver.get_core()) == [-5, 5] and solver.nof_vars() == 5
        assert solver.propagate([-1]) == (True, [-1, 2])
        assert solver.propagate([-1, -2]) == (False, [-1, 2])
        solver.append_formula(CNF(from_clauses=[[-1, 6], [-2, 6]]))
        assert solver.nof_clauses() == 3
        solver.set_phases([-1, 2, -3, 4, -5])
        assert solver.solve()
        assert solver.add_clause([7, 8], no_return=False) is True
        assert solver.get_model()[:6] == [-1, 2, -3, 4, -5, 6]
        assert solver.add_clause([], no_return=False) is False
        assert solver.solve([1]) is False and solver.get_core() is None
        assert list(solver.enum_models()) == []
        assert 0 <= solver.time() <= solver.time_accum()
        assert set(solver.accum_stats()) == {"restarts", "conflicts", "decisions", "propagations"}
    assert solver.get_model() is None


def test_formulas_come_in_any_form():
    for formula in (Cnf.from_lists([[1], [-1, 2]]), parse("a & b"), np.array([[1, 1], [-1, 2]])):
        solver = IncrementalSolver(bootstrap_with=formula)
        assert solver.solve(iter([np.int64(1)])) and solver.get_model()[:2] == [1, 2]


@pytest.mark.parametrize(
    ("bad", "message"),
    [
        ([9, 0], "holds 0"),
        ([9, 1.5], "integers"),
        (3, "integers"),
        ([[1, 2], 1], "integers"),
        ([9, 10**9], "past the limit"),
        ([9, -(10**30)], "past the limit"),
    ],
)
def test_bad_literals_change_nothing(bad, message):
    solver = IncrementalSolver(bootstrap_with=[[-1]])
    for method in (solver.add_clause, solver.solve, solver.propagate):
        with pytest.raises(FormulaError, match=message):
            method(bad)
    assert solver.solve() and solver.get_model() == [-1] and solver.nof_clauses() == 1


def test_what_it_cannot_do_is_refused():
    native = CNFPlus()
    native.append([[1, 2], 1], is_atmost=True)
    deleted = IncrementalSolver()
    deleted.delete()
    for message, attempt in {
        "at-most": lambda: IncrementalSolver(bootstrap_with=native),
        "no proof": lambda: IncrementalSolver(with_proof=True),
        "bootstrap_with": lambda: IncrementalSolver([[1]]),
        "load": lambda: IncrementalSolver(bootstrap_with="a.cnf"),
        "project on 2": lambda: next(IncrementalSolver().enum_models(projection=[2])),
        "deleted": deleted.solve,
    }.items():
        with pytest.raises(ViskaError, match=message):
            attempt()


def hard_if_1(**keywords):
    """Ordinary search on a formula with no structure to exploit, which takes very long."""
    formula = [[-1, *clause] for clause in uniform(random.Random(1), 700, 4200)]
    return IncrementalSolver(bootstrap_with=formula, **keywords)


def test_it_keeps_what_it_learnt():
    solver = IncrementalSolver()
    solver.append_formula([-99, *clause] for clause in uniform(random.Random(0), 50, 700, 4))
    assert not solver.solve([99])
    conflicts = solver.accum_stats()["conflicts"]
    assert not solver.solve([99]) and solver.get_core() == [99]
    assert solver.accum_stats()["conflicts"] == conflicts > 0


def test_limits_hold_for_each_call():
    solver = hard_if_1(conflict_limit=50)
    for calls in (1, 2):
        with pytest.raises(LimitReached, match="50 conflicts"):
            solver.solve([1])
        assert solver.accum_stats()["conflicts"] == 50 * calls and solver.get_status() is None
    solver.conflict_limit, solver.time_limit = None, 0.01
    with pytest.raises(LimitReached, match=r"0\.01 s"):
        solver.solve([1])
    assert solver.solve_limited([1]) is None
    solver.time_limit = None
    solver.prop_budget(1000)
    assert solver.solve_limited([1]) is None
    assert solver.solve([-1])


def test_another_thread_can_interrupt():
    solver = hard_if_1()
    threading.Timer(0.03, solver.interrupt).start()
    assert solver.solve_limited([1], expect_interrupt=True) is None
    assert solver.solve_limited([-1]) is None
    solver.clear_interrupt()
    assert solver.solve_limited([-1])


def test_ctrl_c_leaves_it_usable():
    solver = hard_if_1()
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            threading.Timer(0.03, signal.raise_signal, [signal.SIGINT]).start()
            solver.solve([1])
    finally:
        signal.signal(signal.SIGINT, previous)
    assert solver.solve([-1]) and -1 in solver.get_model()


class Handler:
    def __init__(self, handle_event):
        self.handle_event = handle_event


def test_a_handler_hears_clauses_join_and_each_call_end():
    events = []
    solver = IncrementalSolver(handler=Handler(events.append), bootstrap_with=[[1, 2], [-2, 3]])
    assert solver.solve([-1])
    assert [event.cause for event in events[:2]] == [Cause.ADDED] * 2
    assert Decide(0, False) in events and events[-1].result.assignment.to_dimacs() == [-1, 2, 3]
    events.clear()
    assert not solver.solve([-1, -3])
    assert any(isinstance(it, ClauseDerived) and it.cause is Cause.RESTORED for it in events)
    assert isinstance(events[-1], Finish) and not events[-1].result


def test_a_handler_may_fail_at_any_event():
    for seed in range(30 * SCALE):
        rng = random.Random(seed)
        formula, numbers, fatal = gates(rng), itertools.count(), rng.randrange(400)

        def handle(event, numbers=numbers, fatal=fatal):
            if next(numbers) == fatal:
                solver.add_clause([])  # noqa: B023

        solver = IncrementalSolver(bootstrap_with=formula, handler=Handler(handle))
        with Peer(bootstrap_with=formula) as peer:
            for assumed in uniform(rng, 8, 4):
                try:
                    verdict = solver.solve(assumed)
                except ViskaError as error:
                    assert "middle of a call" in str(error)
                    verdict = solver.solve(assumed)
                check_call(solver, peer, formula, assumed, verdict)
