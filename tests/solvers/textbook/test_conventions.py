import csv
import random
from fractions import Fraction

import pytest

from tests.runner.support import TOKEN, serving
from tests.solvers.textbook.running import DATA, is_satisfiable, lines_of, random_formula
from tests.solvers.textbook.test_solvers import replay
from viska_sat import (
    Cnf,
    DpllSolver,
    SimpleCdclSolver,
    SolverSpec,
    ViskaError,
    load,
    parse,
    read_header,
)
from viska_sat.cli.main import main
from viska_sat.events import kinds as e
from viska_sat.events.packing import pack
from viska_sat.events.trace import TraceWriter
from viska_sat.solvers.catalogue import solver_title
from viska_sat.solvers.naming import resolve_names
from viska_sat.solvers.switches import switches_of
from viska_sat.state.search_state import SearchState

FOLDER = DATA / "traces" / "conventions"
FORMULA = str(FOLDER / "formula.cnf")
with (FOLDER / "options.tsv").open() as table:
    OPTIONS = {row["trace"]: row["options"] for row in csv.DictReader(table, delimiter="\t")}


def printed(capsys, *words):
    assert main([*words]) == 0
    return capsys.readouterr().out


@pytest.mark.parametrize("trace", OPTIONS)
def test_the_options_give_exactly_the_trace_live_and_recorded(trace, capsys, tmp_path):
    options, recording = OPTIONS[trace].split(), str(tmp_path / "run.viska")
    assert printed(capsys, "trace", FORMULA, *options) == (FOLDER / trace).read_text()
    printed(capsys, "record", FORMULA, "-o", recording, *options)
    live = printed(capsys, "trace", FORMULA, "--explain", *options)
    assert printed(capsys, "trace", recording, "--explain") == live
    assert "…" not in live


def test_the_classes_take_the_conventions_as_keywords():
    class Lines(list):
        def handle_event(self, event, writer=TraceWriter(17)):  # noqa: B008
            self.append(writer.line(event))

    lines = Lines()
    SimpleCdclSolver(
        load(FORMULA), lines, decisions="dlis", polarity=False, order=[8, "x6"]
    ).solve()
    assert lines == (FOLDER / "simple-cdcl.dlis.false-first.order.txt").read_text().splitlines()
    with pytest.raises(ViskaError, match="the choices are ordered, dlis"):
        DpllSolver([[1]], decisions="vsids")


def any_spec(rng, num_vars):
    solver = rng.choice(["dpll", "simple-cdcl", "simple-cdcl"])
    order = rng.sample(range(1, num_vars + 1), rng.randint(0, num_vars))
    return SolverSpec(
        solver,
        {
            name: rng.choice(switch.choices or [",".join(map(str, order))])
            for name, switch in switches_of(solver).items()
        },
    )


def naive_decision(switches, num_vars, clauses, true):
    rule, order = switches["decisions"], [int(x) for x in switches["order"].split(",") if x]
    sign = 1 if switches["polarity"] == "true" else -1
    free = [x for x in [*order, *range(1, num_vars + 1)] if x not in true and -x not in true]
    left = [[x for x in it if -x not in true] for it in clauses if true.keys().isdisjoint(it)]
    weight = {
        "ordered": lambda clause: 0,
        "dlis": lambda clause: 1,
        "moms": lambda clause: len(clause) == min(map(len, left)),
        "jeroslow-wang": lambda clause: Fraction(1, 2 ** len(clause)),
    }[rule]
    literals = [x for variable in free for x in (sign * variable, -sign * variable)]
    return max(literals, key=lambda x: sum(weight(clause) for clause in left if x in clause))


def test_any_mix_is_right_legal_and_decides_as_defined():
    pure_in_cdcl = 0
    for seed in range(400):
        cnf = random_formula(seed, 16)
        spec, state, previous = any_spec(random.Random(seed), cnf.num_vars), SearchState(cnf), None
        for event, clauses, true in replay(cnf, spec):
            if isinstance(event, e.Decide) and not isinstance(previous, e.Backtrack):
                expected = naive_decision(spec.switches, cnf.num_vars, clauses, true)
                assert (event.idx + 1, event.assign) == (abs(expected), expected > 0), seed
            pure_in_cdcl += isinstance(event, e.PureLiteral) and spec.solver == "simple-cdcl"
            state.apply(pack([event]))
            previous = event
        assert state.verdict == is_satisfiable(cnf), seed
    assert pure_in_cdcl > 20


def test_the_decision_scheme_drops_level_0_and_the_last_uip_keeps_it():
    cnf = Cnf.from_lists([[1], [-2, 3], [-1, -3, 4], [-3, -4]])
    for scheme, learnt in {"first-uip": "-1 -3", "last-uip": "-1 -2", "decision": "-2"}.items():
        assert f"learn c5 : {learnt}" in lines_of(
            cnf, SolverSpec("simple-cdcl", {"learning": scheme})
        )


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ("--decisions dlis", "DLIS: x₄ is in 5 open clauses, and no literal scores higher."),
        ("--decisions moms", "is in 2 of the shortest open clauses (2 free literals)"),
        ("--decisions jeroslow-wang", "x₄ has a sum of 3/4"),
        ("--order 5 --polarity false", "first free variable of the given order, and tries false"),
        ("--learning last-uip", "x₂ is its decision, the last UIP, and the analysis stops"),
        ("--learning decision", "Every literal now negates a decision"),
    ],
)
def test_the_sentence_follows_the_convention(options, said, capsys):
    told = printed(capsys, "trace", FORMULA, "--explain", *options.split())
    assert said in told
    assert "--learning" not in options or "first UIP" not in told


def test_names_become_numbers_and_a_misleading_number_is_warned_of():
    problem = parse("(x1 | x3) & (x5 | !x3)")
    spec, warnings = resolve_names(SolverSpec("dpll", {"order": "x5, x₃"}), problem, "¬x3 x1")
    assert (spec.switches["order"], warnings) == ("3,2", [])
    assert [choice.literal for choice in spec.choices] == [-2, 1]
    assert "x5" in resolve_names(SolverSpec("dpll", {"order": "3"}), problem)[1][0]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--order 9", "cannot order 9"),
        ("--order -2,1", "without signs"),
        ("--order rain", "no variable is named 'rain'"),
        ("--solver cdcl --polarity false", "not cdcl"),
        ("--solver cdcl --decisions dlis", "for cdcl the choices are"),
        ("--solver dpll --learning decision", "switch of simple-cdcl"),
    ],
)
def test_a_wrong_convention_is_named(options, message, capsys):
    assert main(["trace", FORMULA, *options.split()]) == 1
    assert message in capsys.readouterr().err


@pytest.mark.parametrize(
    ("options", "solver"),
    [
        ("--pure-literals", "DPLL"),
        ("--decisions ordered", "CDCL"),
        ("--decisions moms", "Simple CDCL"),
        ("--decisions moms --backjumping", "DPLL"),
        ("--decisions ordered --polarity false", "Simple CDCL"),
        ("--pure-literals --learning decision", "Simple CDCL"),
    ],
)
def test_switches_imply_a_solver_that_takes_them_all(options, solver, tmp_path, capsys):
    printed(capsys, "record", FORMULA, "-o", str(tmp_path / "run.viska"), *options.split())
    assert solver_title(read_header(tmp_path / "run.viska")[1].solver) == solver


def test_a_service_follows_the_conventions(capsys, monkeypatch):
    trace = "simple-cdcl.dlis.false-first.order.txt"
    monkeypatch.setenv("VISKA_SAT_TOKEN", TOKEN)
    with serving() as service:
        options = ["--connect", service.address, *OPTIONS[trace].split()]
        assert printed(capsys, "trace", FORMULA, *options) == (FOLDER / trace).read_text()
