import base64
import json
import re
import zlib

import pytest

from tests.views.moments import TRACES, random_problem, traced
from viska_sat.cli.main import main
from viska_sat.course.lessons import lessons
from viska_sat.errors import ViskaError
from viska_sat.views.export.page.notebook import show

LEARNING = TRACES / "learning.cnf"


def steps_of(html):
    packed = re.search(r'<script id="run"[^>]*>([^<]*)', html)[1]
    return json.loads(zlib.decompress(base64.b64decode(packed)))["steps"]


def test_text_lists_paths_and_recordings_show_the_same_run(tmp_path):
    assert main(["record", str(LEARNING), "-o", str(tmp_path / "a.viska")]) == 0
    clauses = list(map(list, traced("learning").cnf.signed_clauses()))
    forms = (LEARNING, str(LEARNING), LEARNING.read_text("utf-8"), clauses, tmp_path / "a.viska")
    first, *others = (steps_of(show(form, last=4).html) for form in forms)
    assert len(first) == 5 and others == [first] * 4


def test_the_options_are_the_command_lines(tmp_path):
    source, page = tmp_path / "a.txt", tmp_path / "a.html"
    source.write_text("rain -> wet\nwet | bike\nbike", "utf-8")
    words = "--solver dpll --prove --polarity false --pure-literals --decide -rain --order bike"
    assert main(["export", str(source), "-o", str(page), *words.split()]) == 0
    options = {"polarity": False, "pure_literals": True, "decide": ["-rain"], "order": ["bike"]}
    assert show(source, "dpll", prove=True, **options).html == page.read_text("utf-8")


def test_a_long_lesson_keeps_the_steps_around_its_captions(tmp_path):
    lesson = next(one for one in lessons() if one.key == "scores-and-restarts")
    assert main(["export", "--lesson", lesson.key, "-o", str(tmp_path / "a.html")]) == 0
    numbers = {step[0] for step in steps_of((tmp_path / "a.html").read_text("utf-8"))}
    assert len(numbers) < 300 < 5_000 < max(numbers)
    assert {
        max(0, caption.step - back) for caption in lesson.captions for back in (0, 8)
    } <= numbers


@pytest.mark.parametrize(
    ("formula", "options", "message"),
    [
        ("missing.cnf", {}, "cannot read missing.cnf"),
        ([[1]], {"solver": "minisat"}, "there is no solver"),
        ([[1]], {"colour": "red"}, "there is no switch 'colour'"),
        ([[1]], {"prove": True}, "prove is for a formula given as text"),
        ([[1]], {"view": "tree"}, "there is no view 'tree'"),
        ([[1]], {"step": 9}, "there is no step 9"),
        ([[1]], {"first": "3"}, "first must be a whole number"),
        (random_problem(60), {"solver": "brute-force"}, "5,000 steps.* first=0 and last=1000"),
    ],
)
def test_a_refusal_names_its_cause(formula, options, message):
    with pytest.raises(ViskaError, match=message):
        show(formula, **options)
