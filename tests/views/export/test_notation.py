"""The tables are read back from their Markdown, and checked by the rules of their calculus."""

import re
from xml.etree import ElementTree

import pytest
from markdown_it import MarkdownIt

from tests.views.moments import moment_at, random_problem, traced
from viska_sat.errors import ViskaError
from viska_sat.formula.loading import parse
from viska_sat.solvers.spec import SolverSpec
from viska_sat.views.export.notation.assignments import assignment_table
from viska_sat.views.export.notation.markdown import markdown_document
from viska_sat.views.export.notation.resolution import resolution_chains
from viska_sat.views.export.notation.rules import rule_table
from viska_sat.views.export.replay import Replay, fresh_batches

SPECS = {
    "brute-force": SolverSpec("brute-force"),
    "dpll": SolverSpec("dpll", {"decisions": "dlis", "polarity": "false"}),
    "pure": SolverSpec("dpll", {"pure-literals": "on"}),
    "first-uip": SolverSpec("simple-cdcl"),
    "last-uip": SolverSpec("simple-cdcl", {"learning": "last-uip"}),
    "decision": SolverSpec("simple-cdcl", {"learning": "decision"}),
}
DIGITS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")


def replay_of(problem, spec=SPECS["first-uip"], *stretch):
    return Replay(problem, spec, fresh_batches(problem, spec), *stretch)


def rendered(blocks):
    html = MarkdownIt().enable("table").render(markdown_document("Title", blocks))
    return ElementTree.fromstring(f"<div>{html}</div>")


def rows_of(element):
    return [["".join(cell.itertext()) for cell in row] for row in element.findall(".//tbody/tr")]


def literals(text):
    found = re.findall(r"(¬?)x(\d+)", text.translate(DIGITS))
    return [-int(number) if sign else int(number) for sign, number in found]


def test_the_trail_has_value_level_and_reason():
    table = rendered(assignment_table(moment_at(traced("learning"), 7), levels=True))
    assert rows_of(table)[2:] == [
        ["x₃", "true", "2", "decision"],
        ["x₅", "true", "2", "c2: ¬x₃@2 ∨ x₅@2"],
        ["x₆", "true", "2", "c5: ¬x₁@1 ∨ ¬x₅@2 ∨ x₆@2"],
        ["x₇", "false", "2", "c4: ¬x₆@2 ∨ ¬x₇@2"],
    ]
    assert table.find("p").text == "Conflict in c6: ¬x₂@1 ∨ ¬x₅@2 ∨ x₇@2"


def test_names_stay_text_in_markdown():
    names = {1: "<b>a</b>", 2: "*b* | `c`", 3: "[x](y) $z$", 5: "\\&amp;", 6: "__init__"}
    moment = moment_at(traced("learning")._replace(names=names), 5)
    assert [row[0] for row in rows_of(rendered(assignment_table(moment)))] == [*names.values()]


@pytest.mark.parametrize("spec", SPECS.values(), ids=SPECS)
@pytest.mark.parametrize("seed", range(1, 7))
def test_every_rule_meets_its_side_conditions(spec, seed):
    problem = random_problem(5 if spec.solver == "brute-force" else 9, seed)
    clauses = [set(clause) for clause in problem.cnf.signed_clauses()]
    trail, decisions = [], []
    _, *rows, (_, last_rule, _, _) = rows_of(rendered(rule_table(replay_of(problem, spec))))

    def failed():
        return any(all(-one in trail for one in clause) for clause in clauses)

    for _, rule, state, because in rows:
        after = literals(state)
        marked = literals(" ".join(word for word in state.split() if "ᵈ" in word))
        *kept, new = after
        if rule == "Learn":
            assert failed() and after == trail
            clauses.append(set(literals(because)))
        elif rule == "Backtrack":
            assert failed() and new == -decisions[-1] and marked == decisions[:-1]
            assert kept == trail[: trail.index(-new)]
        elif rule == "Backjump":
            assert failed() and kept == trail[: len(kept)] and trail[len(kept)] in decisions
        else:
            assert kept == trail and -new not in trail
            assert marked == decisions + [new] * (rule == "Decide")
        if rule in ("UnitPropagate", "Backjump"):
            reason = set(literals(because))
            assert reason in clauses and {one for one in reason if -one not in kept} == {new}
        if rule == "PureLiteral":
            assert not any(-new in clause for clause in clauses if clause.isdisjoint(trail))
        trail, decisions = after, marked
    if last_rule == "Fail":
        assert failed() and not decisions
    else:
        assert not any(clause.isdisjoint(trail) for clause in clauses)


@pytest.mark.parametrize("scheme", ["first-uip", "last-uip", "decision"])
@pytest.mark.parametrize("seed", [1, 2, 3, 5, 6])
def test_every_resolvent_follows_from_the_two_clauses_before_it(scheme, seed):
    problem = random_problem(12, seed)
    replay = replay_of(problem, SPECS[scheme])
    known = [set(clause) for clause in problem.cnf.signed_clauses()]
    tables = rendered(resolution_chains(replay)).findall("table")
    for first, *rows in map(rows_of, tables):
        clause = set(literals(first[2]))
        assert clause in known
        for (pivot,), other, resolvent in (map(literals, row) for row in rows):
            assert set(other) in known and {pivot, -pivot} <= clause | set(other)
            clause = (clause | set(other)) - {pivot, -pivot}
            assert clause == set(resolvent)
        known.append(clause)
    state = replay.moment.state
    assert len(tables) == state.counters.conflicts
    assert (known[-1] == set()) == (state.verdict is False)


def test_a_chain_is_of_the_conflict_that_is_asked_for():
    chain = rendered(resolution_chains(replay_of(traced("pigeons")), conflict=2))
    assert [heading.text for heading in chain.findall("h2")] == ["Conflict 2, at level 0"]
    with pytest.raises(ViskaError, match="no conflict 3 to resolve: the run has 2"):
        resolution_chains(replay_of(traced("pigeons")), conflict=3)
    with pytest.raises(ViskaError, match="dpll does not analyse"):
        resolution_chains(replay_of(traced("pigeons"), SolverSpec("dpll")))


def test_the_rules_answer_the_question_that_was_asked():
    def ending(text):
        return rows_of(rendered(rule_table(replay_of(parse(text, prove=True)))))[-1][3]

    assert ending("p -> q\np\nq").endswith("so valid")
    assert ending("p -> q\nq\np") == "not valid; counterexample: p = false, q = true"


def test_a_replay_gives_each_step_of_its_stretch_once():
    problem, spec = random_problem(30), SolverSpec("cdcl")
    replay = replay_of(problem, spec, 20, 60)
    moments = iter(replay)
    assert next(moments).state.step == 20
    assert (replay.steps_ahead(1000), replay.steps_ahead(7)) == (40, 7)
    assert [moment.state.step for moment in moments] == list(range(21, 61))
