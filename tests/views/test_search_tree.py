import re
import subprocess
from contextlib import contextmanager
from dataclasses import replace

import pytest

from tests.timeline.support import LEARNING, RUNS, go
from tests.views.moments import place_of
from tests.views.runs import moment_after
from viska_sat.drawing.lettering import text_width
from viska_sat.drawing.palette import Ink
from viska_sat.drawing.picture import Form, Picture
from viska_sat.events import kinds as events
from viska_sat.formula.cnf import Cnf
from viska_sat.formula.problem import Problem
from viska_sat.solvers.spec import SolverSpec
from viska_sat.timeline.player import Player
from viska_sat.views.search_tree.dot import search_tree_dot
from viska_sat.views.search_tree.view import SearchTreeView
from viska_sat.views.view import Moment, Selection


@contextmanager
def moment_at(problem, spec, step):
    with Player(problem, spec) as player:
        go(player, player.seek, step)
        yield player, Moment(problem, spec, player.state, player.history)


def drawn(moment, size=(400, 520)):
    picture = Picture(*size)
    SearchTreeView().draw(moment, picture)
    return picture


def texts(picture):
    return [text[2] for text in picture.texts]


def test_dpll_repeats_the_failure_that_learning_meets_once():
    with moment_at(LEARNING, SolverSpec("dpll"), 99) as (_, moment):
        shown = texts(drawn(moment))
    assert shown.count("c6 again") == 2 and "c6 fails 3 times here: ¬x₂ ∨ ¬x₅ ∨ x₇" in shown
    assert "Ruled out: 43.8% of all 128 assignments" in shown
    with moment_at(LEARNING, SolverSpec("simple-cdcl"), 99) as (_, moment):
        shown = texts(drawn(moment))
    assert {"c6", "learns c7", "¬x₅", "model", "Learnt earlier, c7: ¬x₁ ∨ ¬x₂ ∨ ¬x₅"} <= set(shown)


def test_nodes_keep_their_places_and_can_be_pointed_at():
    with moment_at(LEARNING, SolverSpec("dpll"), 0) as (player, moment):
        assert "Each decision will add" in " ".join(texts(drawn(moment)))
        places = set()
        for step in range(1, 35):
            go(player, player.seek, step)
            picture = drawn(moment)
            now = {text[:3] for text in picture.texts if re.fullmatch("¬?x.", text[2])}
            assert places <= now
            places = now
        targets = {text[2]: picture.target_at(*text[:2]) for text in picture.texts}
        assert (targets["¬x₃"], targets["c6"]) == (("literal", -3), ("clause", 5))
        assert targets["model"] == ("step", 34)
        selected = replace(moment, selection=Selection(frozenset({3})))
        assert len(drawn(selected).records) == len(picture.records) + 2


@pytest.mark.parametrize("size", [(400, 420), (850, 600), (2000, 1300)])
@pytest.mark.parametrize("name", RUNS)
def test_no_text_overlaps_or_leaves_the_panel(name, size):
    with moment_at(*RUNS[name], 0) as (player, moment):
        for step in range(100, 2500, 300):
            go(player, player.seek, step)
            picture, boxes = drawn(moment, size), []
            assert len(picture.texts) <= 150
            for x, y, text, _, points, align, _ in picture.texts:
                width = text_width(text, points) * 0.95
                left, top = x - width * align, y - points / 2
                assert 0 <= left <= size[0] - width and 0 <= top <= size[1] - points, text
                for other, (a, b, c, d) in boxes:
                    apart = left >= c or left + width <= a or top >= d or top + points <= b
                    assert apart, (text, other)
                boxes.append((text, (left, top, left + width, top + points)))


def test_a_path_5000_deep_loses_its_middle():
    problem = Problem(Cnf.from_lists([[6000], [-6000]]))
    with moment_at(problem, SolverSpec("brute-force"), 5000) as (_, moment):
        shown = texts(drawn(moment))
    assert len(shown) < 20 and {"x₁", "… 4.9k levels"} <= set(shown)
    assert {"x₅₀₀₀", "x5000"} & set(shown)
    assert any(text.startswith("Folded away: 4,99") for text in shown)


def test_graphviz_reads_the_export_and_keeps_names():
    problem = LEARNING._replace(names={1: 'a "b" \\N <c> [d]'})
    with moment_at(problem, SolverSpec("simple-cdcl"), 99) as (_, moment):
        source = search_tree_dot(moment)
    done = subprocess.run(["dot", "-Tsvg"], input=source, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
    assert "a &quot;b&quot; \\N &lt;c&gt; [d]" in done.stdout and "learns c7" in done.stdout


def test_a_backjumps_arrow_ends_at_the_decision_that_stays_and_then_looks_past():
    problem = Problem(Cnf.from_lists([[-4, 5], [-4, 6], [-1, -5, -6], [2, 3, 4]]))
    moment = moment_after(problem, SolverSpec("simple-cdcl"), events.BacktrackTo)
    picture = drawn(moment, (850, 600))
    (head,) = (shape for shape in picture.shapes() if shape.form == Form.TRIANGLE)
    assert picture.target_at(head.centre_x - 12, head.centre_y) == ("literal", 1)
    assert head.fill == Ink.LEARNT and "back to level 1" in texts(picture)
    undone = (shape for shape in picture.shapes() if shape.stroke == Ink.LEARNT)
    assert [picture.target_at(*shape[1:3])[1] for shape in undone] == [2, 3, 4]
    x, y = place_of(picture, "+2")
    assert picture.explanation_at(x + 3, y) == "Propagation added 2 values here."
    assert "+2 means 2 implied values" in texts(picture)

    later = drawn(moment_after(problem, SolverSpec("simple-cdcl"), events.Propagate, 3), (850, 600))
    assert not any("level" in words for words in texts(later))
    assert [shape.fill for shape in later.shapes() if shape.form == Form.TRIANGLE] == [Ink.FALSE]
    dead_ends = [shape for shape in later.shapes() if shape.stroke == Ink.CONFLICT]
    assert [shape.fill_alpha < 0.2 for shape in dead_ends] == [True]


def test_a_small_panel_keeps_the_latest_dead_ends():
    moment = moment_after(LEARNING, SolverSpec("dpll"), events.Conflict, 3)
    picture = drawn(moment, (420, 272))
    assert sum(shape.stroke == Ink.CONFLICT for shape in picture.shapes()) == 3
