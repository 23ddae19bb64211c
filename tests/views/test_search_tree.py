import re
import subprocess
from contextlib import contextmanager
from dataclasses import replace

import pytest

from tests.timeline.support import LEARNING, RUNS, go
from viska_sat.drawing.lettering import text_width
from viska_sat.drawing.picture import Picture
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
    assert len(shown) < 20 and {"x₁", "4.9k levels"} <= set(shown)
    assert {"x₅₀₀₀", "x5000"} & set(shown)
    assert any(text.startswith("Folded away: 4,99") for text in shown)


def test_graphviz_reads_the_export_and_keeps_names():
    problem = LEARNING._replace(names={1: 'a "b" \\N <c> [d]'})
    with moment_at(problem, SolverSpec("simple-cdcl"), 99) as (_, moment):
        source = search_tree_dot(moment)
    done = subprocess.run(["dot", "-Tsvg"], input=source, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
    assert "a &quot;b&quot; \\N &lt;c&gt; [d]" in done.stdout and "learns c7" in done.stdout
