import pytest

from tests.views.legibility import illegible
from tests.views.moments import drawn, moment_at, moments, random_problem, traced, words_of
from viska_sat.drawing.palette import Ink
from viska_sat.events.choice import Choice
from viska_sat.solvers.spec import SolverSpec
from viska_sat.solvers.switches import PRESETS, RELEASED_SWITCHES, SWITCHES
from viska_sat.views.algorithms import action_of, lines_of
from viska_sat.views.pseudocode import PseudocodeView

SPECS = [
    SolverSpec("brute-force"),
    SolverSpec("dpll"),
    SolverSpec("dpll", {"pure-literals": "on", "backjumping": "on"}),
    SolverSpec("simple-cdcl", choices=(Choice(-3, 0),)),
    SolverSpec("cdcl", {"watch-moves": "on"}),
    SolverSpec("cdcl", PRESETS["plain"].switches),
]


def lit(picture):
    return " ".join(text[2] for text in picture.texts if text[3] == Ink.TEXT)


def test_the_lit_line_follows_the_run():
    view = PseudocodeView()
    told = [lit(drawn(view, moment, (300, 200))) for moment in moments(traced("learning"))]
    assert [told[step - 1] for step in (1, 2, 7, 9, 10, 11, 17)] == [
        "else decide the lowest free variable, true",
        "while a clause is unit: propagate",
        "if a clause is false: conflict",
        "resolve back to the first UIP",
        "learn the resulting clause",
        "backjump to where it is unit",
        "else if all are assigned: return SAT",
    ]
    assert lit(drawn(view, moment_at(traced("learning"), 0), (300, 200))) == ""


@pytest.mark.parametrize("spec", SPECS)
def test_each_step_lights_one_whole_line_at_any_size(spec):
    for problem in (traced("pigeons"), traced("long-jump"), random_problem(40)):
        view, seen = PseudocodeView(), set()
        for moment in moments(problem, spec, 600):
            if (action := action_of(moment)) in seen:
                continue
            seen.add(action)
            (line,) = [line for line in lines_of(spec, action) if line.action == action]
            for size in ((400, 340), (300, 200), (200, 90), (200, 40), (340, 22)):
                picture = drawn(view, moment, size)
                assert (lit(picture), illegible(picture)) == (line.text, [])


def test_the_lines_follow_the_switches():
    silent = {"phases", "local-search", "trail-reuse", "minimisation", "decisions"}
    # These share the line of the work at level 0.
    silent |= {"rephasing", "root-simplification", "subsumption", "elimination", "vivification"}
    silent |= RELEASED_SWITCHES.keys()
    for switch in SWITCHES:
        texts = {
            tuple(lines_of(SolverSpec(switch.solver, {switch.name: choice})))
            for choice in switch.choices
        }
        assert switch.name in silent or len(texts) == len(switch.choices), switch.name
    plain = lines_of(SolverSpec("cdcl", PRESETS["plain"].switches))
    assert plain[:-1] == lines_of(SolverSpec("simple-cdcl"))[:-1]


def test_a_low_panel_counts_its_lines():
    picture = drawn(PseudocodeView(), moment_at(traced("learning"), 9), (300, 56))
    assert (len(words_of(picture)), picture.note) == (3, "3 of 9 lines")
