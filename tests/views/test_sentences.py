import re

import pytest

from tests.solvers.cdcl.formulas import products
from tests.solvers.textbook.running import (
    DATA,
    DPLL_SPECS,
    EXAMPLE_SOLVER,
    events_of,
    random_formula,
)
from viska_sat.drawing.palette import Ink
from viska_sat.events import kinds as e
from viska_sat.events.choice import Choice
from viska_sat.events.packing import pack
from viska_sat.events.protocols import DETAIL
from viska_sat.events.table import Kind
from viska_sat.formula.cnf import Cnf
from viska_sat.formula.loading import load, parse
from viska_sat.formula.problem import Problem
from viska_sat.formula.puzzles.catalogue import generate
from viska_sat.formula.types import Clause
from viska_sat.solvers.catalogue import make_solver
from viska_sat.solvers.spec import SolverSpec
from viska_sat.solvers.switches import RELEASED_SWITCHES
from viska_sat.state.search_state import SearchState
from viska_sat.views.sentences import MOST_LETTERS, sentence

SIMPLE_CDCL = SolverSpec("simple-cdcl")


def told(problem, spec=SIMPLE_CDCL, events=None):
    """The sentence at each step, from step 0."""
    state = SearchState(problem.cnf, choices=spec.choices)
    sentences = [sentence(problem, spec, state)]
    for event in events_of(problem.cnf, spec) if events is None else events:
        state.apply(pack([event]))
        sentences.append(sentence(problem, spec, state))
    return sentences


def sample(name):
    return load(DATA / f"traces/{name}.cnf")


def test_a_conflict_from_its_cause_to_the_jump():
    sentences = told(sample("learning"))
    assert sentences[0].text.startswith("Simple CDCL starts on 7 variables and 6 clauses.")
    assert sentences[5].text == (
        "With x₁ and x₅ true, c5 (¬x₁ ∨ ¬x₅ ∨ x₆) is unit: only x₆ can still satisfy it, "
        "so x₆ must be true."
    )
    assert "every literal of c6 (¬x₂ ∨ ¬x₅ ∨ x₇) is false" in sentences[7].text
    assert "still has ¬x₅ and ¬x₆ from level 2" in sentences[8].text
    assert sentences[9] == (
        "Resolve",
        Ink.LEARNT,
        "c5 forced x₆, so resolving on x₆ gives ¬x₁ ∨ ¬x₂ ∨ ¬x₅. Only ¬x₅ is from level 2: "
        "x₅ is the first UIP, and the analysis stops.",
    )
    assert sentences[10].text.startswith("Learn c7: ¬x₁ ∨ ¬x₂ ∨ ¬x₅.")
    assert sentences[11].text.endswith("There c7 is unit and will force ¬x₅.")
    assert "x₁, x₂, ¬x₃, ¬x₄, ¬x₅, x₆, ¬x₇" in sentences[-1].text


def test_a_long_jump_names_the_levels_that_it_skips():
    assert "Levels 2 and 3 had no part" in told(sample("long-jump"))[11].text


def test_dpll_tells_decisions_from_their_consequences():
    sentences = told(sample("pigeons"), SolverSpec("dpll"))
    assert sentences[8].text.startswith("Undo ¬x₂: it rests on the decision x₁")
    assert sentences[13].text.startswith("Undo the decision x₁")
    assert "the other value: x₁ is false" in sentences[14].text


def test_brute_force_names_the_clause_that_fails():
    text = told(sample("propagation"), SolverSpec("brute-force"))[7].text
    assert "c2 (¬x₁ ∨ ¬x₂) false. That is 2 of 8 tried." in text


def test_only_the_users_own_decisions_are_called_theirs():
    sentences = told(sample("long-jump"), SIMPLE_CDCL._replace(choices=(Choice(2, after=1),)))
    assert ["x₂ is true" in s.text for s in sentences].count(True) == 2
    assert [step for step, s in enumerate(sentences) if "You chose" in s.text] == [2]


def test_names_and_puzzles_speak_their_own_terms():
    assert "With rain true, c2 (¬rain ∨ wet)" in told(parse("rain & (!rain | wet)"))[2].text
    assert "because row 1 already has a queen" in told(generate("queens", {"n": "4"}))[2].text


def test_overview_and_a_played_proof():
    problem, spec = sample("pigeons"), SolverSpec("cdcl")
    summary = e.Summary(e.Counters(9000, 20, 8000, 1234), 1, 1, 1, 9)
    assert "1,234 conflicts" in told(problem, spec, [summary])[-1].text
    proof = [
        e.ClauseDerived(e.Cause.PROOF, Clause.from_dimacs([-1])),
        e.ClausesDeleted(e.Cause.PROOF, (3,)),
    ]
    _, added, deleted = told(problem, spec, proof)
    assert added.text.startswith("The proof adds c10 (¬x₁)")
    assert deleted.text.startswith("Delete c4 (¬x₁ ∨ ¬x₃)")


def assert_well_formed(sentences):
    for _, _, text in sentences:
        assert len(text) <= MOST_LETTERS
        assert text.endswith("."), text
        assert not re.search(
            r"None|\bc0\b|\(\)|  |level -|[{}⊥✓]| 1 (clause|literal|conflict)s", text
        ), text


@pytest.mark.parametrize("solver", ["dpll", "simple-cdcl", "cdcl"])
def test_huge_clauses_and_names_still_fit(solver):
    wide = list(range(-300, 0))
    cnf = Cnf.from_lists([[*wide, 301, 302], [*wide, -301, 302], [*wide, -302, 303], [-302, -303]])
    problem = Problem(cnf, names={n: f"{n}_{'long_' * 50}" for n in range(1, 304)})
    switches = {"decisions": "ordered", "elimination": "off", "subsumption": "off"}
    sentences = told(problem, SolverSpec(solver, switches if solver == "cdcl" else {}))
    assert "Conflict" in {s.label for s in sentences}
    assert_well_formed(sentences)


def test_every_kind_of_step_is_told():
    specs = [DPLL_SPECS[-1], SIMPLE_CDCL, SolverSpec(EXAMPLE_SOLVER), SolverSpec("cdcl")]
    watching = {"watch-moves": "on", "elimination": "off", "decisions": "vsids"}
    for switches in ({}, watching):
        specs.append(SolverSpec("cdcl", {**RELEASED_SWITCHES, **switches}))
    sentences = []
    for seed in range(25):
        for spec in specs:
            sentences += told(Problem(random_formula(seed, 16)), spec)
    skipping = Cnf.from_lists([[2, 3], [2, -3], [-2, 3], [-2, -3]])
    sentences += told(Problem(skipping), DPLL_SPECS[1])
    assert_well_formed(sentences)
    assert {s.label for s in sentences} >= {
        *("Start", "Decide", "Propagate", "Conflict", "Evaluate", "Backtrack", "Pure literal"),
        *("Skip", "Resolve", "Learn", "Backjump", "Root conflict", "SAT", "UNSAT", "Watch"),
        *("Bump", "Simplify", "Subsume", "Strengthen", "Eliminate", "Substitute"),
    }


def test_pruning_the_queue_and_the_truth_table_are_told():
    problem, spec = Problem(Cnf.from_lists(products(6))), SolverSpec("cdcl")
    state, firsts = SearchState(problem.cnf), {}
    for event in events_of(problem.cnf, spec):
        state.apply(pack([event]))
        if isinstance(event, e.ClausesDeleted | e.OrderChanged | e.StructureFound):
            said = sentence(problem, spec, state)
            firsts.setdefault(said.label, said.text)
    assert "the clause just learnt is a part of it" in firsts["Prune"]
    assert firsts["Queue"].startswith("Decisions now follow a queue.")
    assert "once 12 inputs have values" in firsts["Table"]


def test_the_steps_of_a_long_run_are_told():
    problem = generate("pigeons", {"pigeons": "9", "holes": "8"})
    spec = SolverSpec("cdcl", {"elimination": "off"})
    state, sentences = SearchState(problem.cnf), []
    rare = {Kind.RESTART, Kind.CLAUSES_DELETED, Kind.CLAUSE_DERIVED, Kind.REPHASED}

    class Listener:
        def quiet_until(self):
            return DETAIL

        def handle_packed(self, words):
            start = at = 0
            while at < len(words):
                kind, at = words[at], at + 2 + words[at + 1]
                if kind in rare or state.step < 3000 or at == len(words):
                    state.apply(words[start:at])
                    sentences.append(sentence(problem, spec, state))
                    start = at

    make_solver(problem.cnf, spec, Listener()).solve()
    assert_well_formed(sentences)
    assert {s.label for s in sentences} >= {"Minimise", "Restart", "Reduce", "Vivify", "Rephase"}


@pytest.mark.parametrize("solver", ["brute-force", "dpll", "simple-cdcl", "cdcl"])
def test_a_question_of_validity_is_answered_in_its_own_terms(solver):
    valid = told(parse("p -> q\nq -> r\np -> r", prove=True), SolverSpec(solver))
    assert valid[-1].label == "Valid"
    assert not any("unsatisfiable" in it.text or "contradicts itself" in it.text for it in valid)
    invalid = told(parse("p -> q\nq\np", prove=True), SolverSpec(solver))
    assert invalid[-1].text.startswith("Not valid: with p = false, q = true, the premises")


def test_the_model_is_told_without_helper_variables():
    last = told(parse("(p -> q) & p"), SolverSpec("dpll"))[-1]
    assert "the assignment p, q makes it true" in last.text
