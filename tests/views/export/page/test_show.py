import base64
import json
import re
import zlib

import pytest

from tests.views.moments import TRACES, random_problem, traced
from viska_sat.cli.main import main
from viska_sat.errors import ViskaError
from viska_sat.views.export.page.notebook import show

LEARNING = TRACES / "learning.cnf"


def sentences(html):
    packed = re.search(r'<script id="run"[^>]*>([^<]*)', html)[1]
    return [step[3] for step in json.loads(zlib.decompress(base64.b64decode(packed)))["steps"]]


def test_text_lists_paths_and_recordings_show_the_same_run(tmp_path):
    assert main(["record", str(LEARNING), "-o", str(tmp_path / "a.viska")]) == 0
    clauses = list(map(list, traced("learning").cnf.signed_clauses()))
    forms = (LEARNING, str(LEARNING), LEARNING.read_text("utf-8"), clauses, tmp_path / "a.viska")
    first, *others = (sentences(show(form, last=4).html) for form in forms)
    assert len(first) == 5 and others == [first] * 4


def test_the_options_are_the_command_lines(tmp_path):
    source, page = tmp_path / "a.txt", tmp_path / "a.html"
    source.write_text("rain -> wet\nwet | bike\nbike", "utf-8")
    words = "--solver dpll --prove --polarity false --pure-literals --decide -rain --order bike"
    assert main(["export", str(source), "-o", str(page), *words.split()]) == 0
    options = {"polarity": False, "pure_literals": True, "decide": ["-rain"], "order": ["bike"]}
    assert show(source, "dpll", prove=True, **options).html == page.read_text("utf-8")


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
