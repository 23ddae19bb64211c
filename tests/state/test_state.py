"""What a state says, against hand-worked steps and a plain Python model."""

import random

import pytest

from tests.timeline.support import CDCL, LEARNING, LONG, RUNS, all_words, described, events_of
from viska_sat.events import kinds as e
from viska_sat.events.packing import pack, unpack
from viska_sat.formula.cnf import Cnf
from viska_sat.formula.types import Clause, Lit
from viska_sat.solvers.spec import SolverSpec
from viska_sat.state.fold import Fold
from viska_sat.state.history import History
from viska_sat.state.search_state import DECISION, SearchState
from viska_sat.state.tree_nodes import NodeKind
from viska_sat.timeline.places import CONFLICTS


def learning_at(step, solver="simple-cdcl"):
    state, fold = SearchState(LEARNING.cnf), Fold()
    fold.target = step
    state.fold(fold, all_words(LEARNING, SolverSpec(solver)), 0)
    return state


def test_the_middle_of_an_analysis():
    state = learning_at(9)
    assert state.counters == e.Counters(9, 2, 4, 1)
    assert state.trail() == [1, 2, 3, 5, 6, -7]
    assert [state.level_start(level) for level in range(4)] == [0, 0, 2, 6]
    assert [state.reason_of(literal) for literal in (1, 2, 7)] == [DECISION, 0, 3]
    assert state.free_variables(5) == [4]
    assert state.conflict == state.first_false_clause() == 5
    assert state.clause_counts() == (5, 1, 0)
    assert list(state.find_clauses("satisfied", [5])) == [1, 2, 4]
    analysis = state.analysis
    assert analysis.steps(0, 9) == [(-7, 3, 3, [-2, -5, -6]), (6, 4, 3, [-1, -2, -5])]
    assert (analysis.pivots(), analysis.conflict_literals) == ([-7, 6], [-2, -5, 7])
    assert state.cone([-7], 9) == ([1, 3, 5, 6, -7], 5)
    assert state.cone([-7], 2) == ([6, -7], 5)


def test_the_analysis_outlasts_the_jump_but_not_the_next_decision():
    state = learning_at(11)
    analysis = state.analysis
    assert (state.conflict, analysis.learnt, analysis.jump) == (-1, 6, 1)
    assert (analysis.clause, analysis.levels) == ([-1, -2, -5], [1, 1, 2])
    assert (state.undone, state.undone_count, state.previous_level) == ([3, 5, 6, -7], 4, 2)
    assert (state.glue(6), state.born(6), state.watches(6)) == (2, 1, (-1, -2))
    assert learning_at(15).analysis is None


def test_second_branches_and_the_share_ruled_out():
    state = learning_at(13, "dpll")
    assert [state.is_second_branch(literal) for literal in (1, -3, 4)] == [False, True, False]
    assert state.ruled_out == 0.25


@pytest.mark.parametrize("name", ["brute-force", "dpll", "dpll-switches"])
def test_a_refutation_rules_out_everything_before_it_finishes(name):
    problem, spec = RUNS[name]
    words, state = all_words(problem, spec), SearchState(problem.cnf)
    assert list(words[-3:]) == [10, 1, 0]
    state.apply(words[:-3])
    assert state.ruled_out == pytest.approx(1)


def test_questions_about_nothing_have_empty_answers():
    state = learning_at(9)
    for number in (0, 8, -8, 2**40):
        assert (state.value(number), state.level_of(number)) == (0, -1)
        assert (state.position_of(number), state.cone([number], 5)) == (-1, ([], 0))
    for clause_id in (-1, 6, 2**40):
        assert (state.clause(clause_id), state.is_live(clause_id)) == ([], False)
    assert state.trail(-5, 2) == [1, 2] and state.trail(9, 20) == state.added_ids(3, 9) == []


@pytest.mark.parametrize("name", RUNS)
def test_every_step_agrees_with_a_plain_model(name):
    problem, spec = RUNS[name]
    state, trail, starts, scores = SearchState(problem.cnf), [], [], {}
    clauses, next_id = dict(enumerate(problem.cnf.signed_clauses())), problem.cnf.num_clauses
    for index, words in enumerate(events_of(all_words(problem, spec))):
        state.apply(words)
        event = next(unpack(words))
        match event:
            case e.Decide() | e.Propagate() | e.PureLiteral():
                starts += [len(trail)] * isinstance(event, e.Decide)
                trail.append(Lit(event.idx, not event.assign).to_dimacs())
            case e.Backtrack():
                trail.pop()
            case e.BacktrackTo(level) | e.Restart(level):
                del trail[[*starts, len(trail)][level] :]
            case e.LearntClause() | e.ClauseDerived():
                clauses.pop(getattr(event, "replaces", None), None)
                clauses[next_id], next_id = event.clause.to_dimacs(), next_id + 1
            case e.ClausesDeleted(_, ids):
                assert all(set(state.clause(id_)) == set(clauses.pop(id_)) for id_ in ids)
            case e.ScoreBumped(lit, score):
                scores[lit.to_dimacs()] = score
            case e.Scores(pairs):
                scores = dict(pairs)
        starts = [start for start in starts if start < len(trail)]
        assert (state.trail(), state.level, state.live_count) == (trail, len(starts), len(clauses))
        if index % 199 == 0:
            true = set(trail)
            satisfied = [id_ for id_, clause in clauses.items() if true.intersection(clause)]
            assert list(state.find_clauses("satisfied")) == satisfied
            assert all(set(state.clause(id_)) == set(clause) for id_, clause in clauses.items())
            ranked = sorted(scores.items(), key=lambda pair: (-pair[1], abs(pair[0]), -pair[0]))
            assert state.top_scores(7) == ranked[:7]
    assert state.result == event.result


def test_deleted_clauses_free_their_memory_unless_they_are_reasons():
    state = SearchState(Cnf.from_lists([[1, 2]], 30))
    derive = e.ClauseDerived(e.Cause.PROOF, Clause.from_dimacs(range(1, 31)))
    state.apply(pack([e.ClauseDerived(e.Cause.PROOF, Clause.from_dimacs([3]))]))
    state.apply(pack([e.Propagate(2, True, 1), e.ClausesDeleted(e.Cause.PROOF, (1,))]))
    for clause_id in range(2, 2000):
        state.apply(pack([derive, e.ClausesDeleted(e.Cause.PROOF, (clause_id,))]))
    assert (state.clause(1), state.is_live(1), state.clause(2)) == ([3], False, [])
    assert len(state.checkpoint()) < 4000


@pytest.mark.parametrize("name", RUNS)
def test_a_state_is_reached_by_its_own_snapshot(name):
    problem, spec = RUNS[name]
    words, state, fold = all_words(problem, spec), SearchState(problem.cnf), Fold()
    fold.counter, fold.target = 1, 25
    at = state.fold(fold, words, 0)
    copy = SearchState(problem.cnf)
    copy.apply(state.snapshot())
    for each in (state, copy):
        each.apply(words[at:])
    assert described(copy, whole=False) == described(state, whole=False)


@pytest.mark.parametrize("name", RUNS)
def test_any_cut_of_the_tree_fits_and_keeps_its_counts(name):
    problem, spec = RUNS[name]
    words, state, fold, at = all_words(problem, spec), SearchState(problem.cnf), Fold(), 0
    rng = random.Random(name)
    while at < len(words):
        fold.target = state.step + rng.randint(1, 150)
        at = state.fold(fold, words, at)
        columns, rows = rng.randint(1, 12), rng.randint(7, 20)
        nodes = state.tree(columns, rows, 40)
        assert len(nodes) <= 40 and max(node.depth for node in nodes) < rows
        assert nodes[-1].column - nodes[0].column < columns
        assert sum(node.conflicts for node in nodes) == state.counters.conflicts
        assert sum(node.decisions for node in nodes) == state.counters.decisions
        assert all(nodes[node.parent].depth == node.depth - 1 for node in nodes[1:])
        places = [(node.column, node.depth) for node in nodes if node.kind != NodeKind.FOLDED]
        assert len(set(places)) == len(places)
        path = [node.literal for node in state.tree() if node.on_path and node.decisions]
        assert path == [lit for lit in state.trail() if state.reason_of(lit) == DECISION]


def test_the_history_has_a_bar_for_each_step_of_a_small_run():
    history, words = History(), all_words(LEARNING, SolverSpec("simple-cdcl"))
    assert history.strip(100) == [] and not len(history.chart().step)
    SearchState(LEARNING.cnf).fold(Fold(history), words, 0)
    strip = history.strip(100)
    assert [(first, last) for first, last, _, _ in strip] == [(n, n) for n in range(1, 18)]
    assert [kind for _, _, kind, _ in strip] == [event[0] for event in events_of(words)]
    assert [level for *_, level in strip[:11]] == [1, 1, 2, 2, 2, 2, 2, 2, 2, 2, 1]
    assert [list(column) for column in history.chart()] == [[1], [7], [2], [6], [2], [6], [0], [0]]
    assert history.complete


def test_the_history_of_a_long_run_is_bounded_and_adds_up():
    history, state, words = History(), SearchState(LONG.cnf), all_words(LONG, CDCL)
    state.fold(Fold(history), words, 0)
    strip, chart, counters = history.strip(300), history.chart(), state.counters
    assert len(strip) == 300 and (strip[0][0], strip[-1][1]) == (1, state.step)
    assert [last + 1 for _, last, _, _ in strip[:-1]] == [first for first, *_ in strip[1:]]
    assert len(chart.step) <= 1024 < chart.conflict[-1] == counters.conflicts
    assert chart.restarts.sum() == counters.restarts > 0
    assert chart.reductions.sum() == counters.reductions > 0
    again, fold = SearchState(LONG.cnf), Fold(history)
    fold.counter, fold.target = CONFLICTS, chart.conflict[100]
    again.fold(fold, words, 0)
    assert again.step == chart.step[100]
    assert all((new == old).all() for new, old in zip(history.chart(), chart, strict=True))


def test_what_a_jump_undid_keeps_its_reasons():
    state = learning_at(12)
    assert (state.undone, state.undone_reasons) == ([3, 5, 6, -7], [DECISION, 1, 4, 3])
