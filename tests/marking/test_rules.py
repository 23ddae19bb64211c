"""Random formulas and conventions: the solvers' runs, other legal runs, and one-line changes."""

import os
import random
import re
from collections import Counter
from contextlib import suppress

import pytest

from tests.marking.naive import first_fault
from tests.solvers.textbook.running import events_of
from viska_sat.events.choice import Choice
from viska_sat.events.table import BY_CLASS, FIRST_REPORT, Kind
from viska_sat.events.trace import TraceWriter
from viska_sat.formula.cnf import Cnf
from viska_sat.formula.problem import Problem
from viska_sat.marking.attempt import Attempt
from viska_sat.marking.marker import Marker
from viska_sat.marking.moves import Move, Slip
from viska_sat.marking.referee import Referee
from viska_sat.solvers.spec import SolverSpec
from viska_sat.solvers.switches import PRESETS, WINDOW_SWITCHES, switches_of

SCALE = int(os.environ.get("VISKA_SAT_TEST_SCALE", "1"))
SOLVERS = ["brute-force", "dpll", "simple-cdcl"]


def cases(solver, count):
    for seed in range(count * SCALE):
        chance = random.Random(f"{solver} {seed}")
        size = chance.randint(1, 4) if solver == "brute-force" else chance.randint(4, 9)
        variables = range(1, size + 1)
        clauses = [
            [chance.choice((1, -1)) * each for each in chance.choices(variables, k=width)]
            for width in chance.choices((2, 3, 3, 3, 4, 4), k=chance.randint(size, 5 * size))
        ]
        switches = {
            name: chance.choice(switch.choices)
            for name, switch in switches_of(solver).items()
            if name != "order"
        }
        switches["order"] = ",".join(map(str, chance.sample(variables, size // 2 + 1)))
        choices = tuple(Choice(-each) for each in chance.sample(variables, seed % 2))
        yield (
            chance,
            Problem(Cnf.from_lists(clauses, size)),
            SolverSpec(solver, switches, 0, choices),
        )


def lines_of(problem, events):
    writer = TraceWriter(problem.cnf.num_clauses)
    return [writer.line(event) for event in events if BY_CLASS[type(event)] < FIRST_REPORT]


def shortened(chance, lines, share):
    """Leave out some of what may be left out."""
    kept = [line for line in lines if not line.startswith("resolve") or chance.random() > share]
    return [re.sub(r" c\d+", "", line) if chance.random() < share else line for line in kept]


def any_run(chance, problem, spec):
    """Try moves at random, and keep those that the referee takes."""
    referee, size = Referee(problem, spec, may_skip=False), problem.cnf.num_vars
    while not referee.finished:
        own, state = referee.own_move(), referee.position.state
        tries = [
            Move(own.kind, literal, chance.choice(state.find_clauses("unit") or [None]))
            for literal in chance.sample([*range(-size, 0), *range(1, size + 1)], 2 * size)
            if own.literal
        ]
        false = [Move(Kind.CONFLICT, clause_id=each) for each in state.find_clauses("false")]
        chance.shuffle(false)
        for move in [*false[: chance.randint(0, 1)], *tries, own]:
            with suppress(Slip):
                referee.take(move._replace(clause_id=None) if move.kind is Kind.RESOLVE else move)
                break
        else:
            pytest.fail(f"the referee refuses its own {own}")
    return lines_of(problem, referee.events)


def changed(chance, lines, size):
    lines, at = list(lines), chance.randrange(len(lines))
    words = lines[at].split()
    numbers = [place for place, word in enumerate(words) if re.fullmatch(r"[c-]?\d+", word)]
    change = chance.choice(["drop", "copy", "swap", "other", *["number"] * 4 * bool(numbers)])
    if change == "drop":
        del lines[at]
    elif change == "copy":
        lines.insert(at, chance.choice(lines[:-1] or lines))
    elif change == "swap":
        lines[at : at + 2] = lines[at : at + 2][::-1]
    elif change == "other":
        lines[at] = chance.choice([*lines, "finish SAT", "finish UNSAT", "eval unsatisfied"])
    else:
        place = chance.choice(numbers)
        if words[place][0] == "c":
            words[place] = f"c{int(words[place][1:]) + chance.choice((-1, 1, 2))}"
        else:
            other = [-int(words[place]), chance.randint(1, size + 1)]
            words[place] = str(chance.choice(other))
            if ":" in words[: place - 1] and chance.random() < 0.3:
                del words[place]
        lines[at] = " ".join(words)
    return lines


@pytest.mark.parametrize("solver", SOLVERS)
def test_a_solvers_run_is_right_and_is_what_the_referee_would_do(solver):
    for chance, problem, spec in cases(solver, 40):
        events = events_of(problem.cnf, spec)
        lines = lines_of(problem, events)
        for exact in (False, True):
            for answer in (lines, shortened(chance, lines, 0.5), shortened(chance, lines, 1)):
                mark = Marker(problem, spec, exact).mark("\n".join(answer))
                assert mark.outcome == "right", (mark.explanation, answer)
        referee = Referee(problem, spec, may_skip=False)
        while not referee.finished:
            referee.take(referee.own_move())
        assert referee.events == events


@pytest.mark.parametrize("switches", [WINDOW_SWITCHES, {}, PRESETS["restarts"].switches])
def test_cdcl_is_marked_against_its_own_run(switches):
    for chance, problem, _ in cases("simple-cdcl", 10):
        spec = SolverSpec("cdcl", switches)
        lines, marker = lines_of(problem, events_of(problem.cnf, spec)), Marker(problem, spec)
        brief = [line for line in lines if not line.startswith(("watch", "bump", "resolve"))]
        assert marker.mark("\n".join(lines)).outcome == "right"
        assert marker.mark("\n".join(brief)).outcome == "right"
        del brief[chance.randrange(len(brief))]
        assert marker.mark("\n".join(brief)).outcome != "right" or "minimise" in "".join(lines)


@pytest.mark.parametrize("solver", SOLVERS)
def test_other_runs_and_changed_lines_are_judged_as_the_naive_marker_does(solver):
    outcomes = Counter()
    for chance, problem, spec in cases(solver, 40):
        marker, cnf = Marker(problem, spec), problem.cnf
        rules = list(cnf.signed_clauses()), cnf.num_vars, solver, spec.switches
        run = any_run(chance, problem, spec)
        for lines in (run, shortened(chance, run, 0.4)):
            assert first_fault(*rules, lines) is None, lines
            for answer in (lines, *(changed(chance, lines, cnf.num_vars) for _ in range(8))):
                if answer[-2:-1] == answer[-1:] or answer[:1] == ["finish SAT"]:
                    continue  # A verdict may be repeated, or stand before a model.
                fault, mark = first_fault(*rules, answer), marker.mark("\n".join(answer))
                outcomes[mark.outcome] += 1
                if fault is None or fault == len(answer):
                    expected = "right" if fault is None else "unfinished"
                    assert mark.outcome == expected, (mark.explanation, rules, answer)
                else:
                    assert (mark.outcome, mark.line) == ("wrong", fault + 1), (rules, answer)
                if answer is lines:
                    assert Attempt(problem, spec, (), mark.events).is_over
                if mark.expected:
                    mended = [*answer[:fault], mark.expected]
                    assert first_fault(*rules, mended) in (None, len(mended)), (rules, mended)
    assert min(outcomes[each] for each in ("right", "wrong", "unfinished")) > 3


@pytest.mark.parametrize("solver", SOLVERS)
def test_exact_marking_stops_at_the_first_line_that_differs(solver):
    differing = 0
    for chance, problem, spec in cases(solver, 30):
        ours = lines_of(problem, events_of(problem.cnf, spec))
        ours, theirs = (
            [line for line in lines if not line.startswith("resolve")]
            for lines in (ours, any_run(chance, problem, spec))
        )
        mark = Marker(problem, spec, exact=True).mark("\n".join(theirs))
        if theirs == ours:
            assert mark.outcome == "right"
            continue
        at = next(at for at, line in enumerate(theirs) if line != ours[at])
        assert (mark.outcome, mark.line, mark.expected) == ("wrong", at + 1, ours[at])
        assert "conventions" in mark.reason
        differing += 1
    assert differing > 10
