"""Formulas, runs and a description of a state, shared by the timeline's tests."""

import random
import time
from array import array
from pathlib import Path

from viska_sat.events.table import FIRST_REPORT
from viska_sat.formula.cnf import Cnf
from viska_sat.formula.loading import load
from viska_sat.formula.problem import Problem
from viska_sat.runner.threaded import SolverRunner
from viska_sat.solvers.catalogue import Job
from viska_sat.solvers.spec import SolverSpec
from viska_sat.solvers.switches import WINDOW_SWITCHES
from viska_sat.state.fold import Fold
from viska_sat.state.search_state import SearchState

LEARNING = load(Path(__file__).parents[1] / "data" / "traces" / "learning.cnf")
CDCL = SolverSpec("cdcl", WINDOW_SWITCHES)


def random_problem(variables, seed=1, ratio=4.5):
    rng = random.Random(seed)
    clauses = [
        [rng.choice((1, -1)) * variable for variable in rng.sample(range(1, variables + 1), 3)]
        for _ in range(int(variables * ratio))
    ]
    return Problem(Cnf.from_lists(clauses, variables))


RUNS = {
    "brute-force": (random_problem(11, ratio=7), SolverSpec("brute-force")),
    "dpll": (random_problem(40), SolverSpec("dpll")),
    "dpll-switches": (
        random_problem(40),
        SolverSpec("dpll", {"pure-literals": "on", "backjumping": "on"}),
    ),
    "simple-cdcl": (random_problem(50), SolverSpec("simple-cdcl")),
    "cdcl": (random_problem(80), CDCL),
    "cdcl-everything": (random_problem(130, seed=2), SolverSpec("cdcl")),
}
#: Long enough for overview, restarts and reductions.
LONG = random_problem(170, seed=3)


_WORDS = {}


def all_words(problem, spec):
    key = (problem.cnf.literals.tobytes(), repr(spec))
    if key not in _WORDS:
        words = array("i")
        with SolverRunner().start_solver(Job(problem.cnf, spec)) as runner:
            for batch in runner.batches():
                words += batch
            runner.try_join()
        _WORDS[key] = words
    return _WORDS[key]


def events_of(words):
    """Each packed event on its own."""
    at = 0
    while at < len(words):
        yield words[at : at + 2 + words[at + 1]]
        at += 2 + words[at + 1]


def steps_of(words):
    return [event for event in events_of(words) if event[0] < FIRST_REPORT]


def described(state, whole=True):
    """All that a state says. What a Snapshot cannot carry is only there if `whole`."""
    trail, added = state.trail(), state.added_ids(0, state.added_count)
    analysis = state.analysis
    description = [
        state.counters, state.last_event, state.verdict, state.conflict, state.values(),
        [(lit, state.level_of(lit), state.position_of(lit)) for lit in trail],
        [state.reason_of(lit) for lit in trail[state.level_start(1) :]],
        [(id_, sorted(state.clause(id_))) for id_ in added],
        state.find_clauses("any"), state.clause_counts(),
    ]  # fmt: skip
    if analysis and (whole or state.conflict >= 0):
        description += [analysis.conflict, analysis.minimised]
        description += [sorted(zip(analysis.clause, analysis.levels, strict=True))]
        description += [analysis.steps(0, analysis.count), analysis.learnt, analysis.jump]
    if whole:
        description += [state.tree(), state.ruled_out, state.top_scores(20), state.undone]
        description += [[(state.watches(i), state.glue(i), state.born(i)) for i in added]]
        description += [[(state.reason_of(lit), state.is_second_branch(lit)) for lit in trail]]
    return description


def played(problem, words, steps, whole=True):
    """The description at each of these steps, from plain folding with no store."""
    state, fold, at, found = SearchState(problem.cnf), Fold(), 0, {}
    for step in sorted(set(steps)):
        fold.target = step
        at = state.fold(fold, words, at)
        found[step] = described(state, whole)
    return found


def tick_until(player, condition, seconds_a_frame=1 / 60):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline, f"stuck at step {player.state.step}"
        if not player.tick(seconds_a_frame, 0.003):
            time.sleep(0.001)


def go(player, move, *arguments):
    move(*arguments)
    player.wait()
    assert player.progress is None and not player.playing
