import random

import pytest

from tests.workspace.desk import TRACES
from viska_sat.solvers.catalogue import SOLVERS
from viska_sat.views.counters import brief
from viska_sat.views.lettering import text_width


def test_the_panels_tell_the_ninth_step(learning):
    learning.seek(9)
    assert learning.status["title"] == "learning.cnf · simple-cdcl · paused at step 9 — ViskaSAT"
    assert learning.notes["clauses"] == "5 satisfied · 1 false"
    assert {"reason", "conflict", "Nothing yet"} <= set(learning.words["clauses"])
    assert " ".join(learning.words["trail"]) == (
        "L1 x₁ decided x₂ c1 L2 x₃ decided x₅ c2 x₆ c5 ¬x₇ c4 Free x₄"
    )
    assert " ".join(learning.words["side"]).startswith(
        "conflict c6 ¬x₂ ¬x₅ x₇ with c4 ¬x₆ ¬x₇ gives ¬x₂ ¬x₅ ¬x₆ "
        "with c5 ¬x₁ ¬x₅ x₆ gives ¬x₁ ¬x₂ ¬x₅"
    )
    assert " ".join(learning.words["counters"]) == "2 decisions 4 implied 1 conflicts 0 learnt"
    assert "first UIP" in learning.words["stage"]


def test_the_jump_is_explained_and_the_learnt_clause_listed(learning):
    learning.seek(11)
    assert "Jump to level 1" in " ".join(learning.words["side"])
    assert {"c7", "LBD 2", "new"} <= set(learning.words["clauses"])


def test_the_result_is_the_model(learning):
    learning.key("End")
    assert learning.status["title"].endswith("· SAT — ViskaSAT")
    assert learning.words["side"][-7:] == ["x₁", "x₂", "¬x₃", "¬x₄", "¬x₅", "x₆", "¬x₇"]
    learning.command("copy-result")
    assert learning.prompts[-1]["text"] == "s SATISFIABLE\nv 1 2 -3 -4 -5 6 -7 0\n"


@pytest.mark.parametrize(
    ("search", "found"),
    [("x7", ["c4", "c6"]), ("-1", ["c1", "c5"]), ("x₄", ["c3"]), ("c2", ["c2"]), ("x99", [])],
)
def test_search_narrows_the_clauses(learning, search, found):
    learning.tell("search", search)
    learning.frame()
    assert [word for word in learning.words["clauses"] if word[0] == "c"] == found


def test_the_filter_follows_the_step(learning):
    learning.choose("filter", "False")
    assert learning.notes["clauses"] == "0 of 6"
    learning.seek(7)
    assert learning.words["clauses"][0] == "c6"


def test_the_clause_in_play_is_scrolled_into_sight(desk, tmp_path):
    path = tmp_path / "long.cnf"
    path.write_text("p cnf 40 501\n" + "3 4 5 6 7 8 9 10 11 12 0\n" * 500 + "-1 2 0\n")
    desk.open(path)
    assert "c501" not in desk.words["clauses"]
    desk.seek(2)
    assert "c501" in desk.words["clauses"]
    desk.tell("wheel", "clauses", 50, 50, 1000)
    desk.frame()
    assert desk.words["clauses"][0] == "c1"


def test_the_timeline_seeks(learning):
    learning.until(lambda: learning.workspace.run.player.history.complete)
    learning.tell("click", "strip", 639, 30)
    learning.settle()
    assert learning.state.step == 17
    learning.tell("drag", "strip", -20, 30, -659, 0)
    learning.settle()
    assert learning.state.step == 0


@pytest.mark.parametrize("solver", SOLVERS.values())
def test_no_text_leaves_its_panel(desk, tmp_path, solver):
    rng = random.Random(5)
    names = "".join(f"c var {n} a rather long name, number {n}\n" for n in range(1, 40, 3))
    clauses = [
        [rng.choice((-1, 1)) * n for n in rng.sample(range(1, 41), rng.choice((2, 3, 3, 3, 30)))]
        for _ in range(170)
    ]
    path = tmp_path / "mixed.cnf"
    path.write_text(
        names + "p cnf 40 170\n" + "".join(f"{' '.join(map(str, c))} 0\n" for c in clauses)
    )
    desk.open(path, solver)
    for _ in range(150):
        desk.key("Right")
        for name in ("clauses", "trail", "side", "counters"):
            picture = desk.link._panels._panels[name].picture
            for x, y, text, _, size, align, _ in picture.texts:
                left = x - text_width(text, size) * align
                assert 0 <= left <= picture.width - text_width(text, size), (name, text)
                assert 0 <= y <= picture.height, (name, text)


def test_counts_stay_short():
    counts = (9_999, 12_345, 999_499, 999_500, 7_000_000_000)
    assert list(map(brief, counts)) == ["9,999", "12.3k", "999k", "1M", "7G"]


def test_a_paused_window_has_no_news(desk):
    desk.open(TRACES / "pigeons.cnf")
    desk.until(lambda: desk.workspace.run.player.history.complete)
    desk.frame()
    desk.workspace.tick(0.02)
    assert desk.link.news() == {}
