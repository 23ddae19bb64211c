import random

import pytest

from tests.runner.support import pigeons
from tests.views.moments import random_problem
from tests.workspace.desk import TRACES
from tests.workspace.monkey import Monkey
from viska_sat.drawing.lettering import text_width
from viska_sat.drawing.palette import Ink
from viska_sat.formula.problem import Problem
from viska_sat.formula.writing import dimacs_text
from viska_sat.solvers.catalogue import SOLVERS
from viska_sat.views.chips import chip_label
from viska_sat.views.counters import brief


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
    desk.tell("drag", "clauses", 200, 560, -125, 550, 325)
    desk.frame()
    assert "c501" in desk.words["clauses"]


def test_the_timeline_seeks(learning):
    learning.until(lambda: learning.workspace.run.player.history.complete)
    learning.tell("click", "strip", 639, 30)
    learning.settle()
    assert learning.state.step == 17
    learning.tell("drag", "strip", -20, 30, -659, 0, 639)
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
            picture = desk.picture(name)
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


def random_file(folder):
    path = folder / "random.cnf"
    path.write_text(dimacs_text(random_problem(60)))
    return path


def test_between_conflicts_the_scores_show_why_a_variable_is_decided(desk, tmp_path):
    desk.open(random_file(tmp_path), "CDCL")
    desk.key(*["Shift+Right"] * 6)
    assert desk.status["side"] == "Conflict analysis"
    desk.key("Ctrl+Right")
    assert desk.status["side"] == "Highest scores"
    words, decided = desk.words["side"], desk.state.trail()[-1]
    rank, name = words[words.index("decided") - 2 : words.index("decided")]
    assert name == desk.workspace.run.problem.variable_name(decided)
    assert all(desk.state.value(above) for above, _ in desk.state.top_scores(int(rank)))


def test_the_timeline_of_a_long_run_tells_detail_from_summaries(desk, tmp_path):
    path = tmp_path / "hard.cnf"
    path.write_text(dimacs_text(Problem(pigeons(8))))
    desk.open(path, "CDCL")
    desk.workspace.playback.seek_conflict(1500)
    desk.settle()
    bars = [shape for shape in desk.picture("strip").shapes() if 3 < shape.width < 10]
    assert {bar.fill for bar in bars if bar.height > 4} == {Ink.TRUE, Ink.FALSE}


def test_a_breakpoint_shows_on_its_clause_and_in_the_menus_name(learning):
    def dots():
        return [
            shape for shape in learning.picture("clauses").shapes() if shape.fill == Ink.CONFLICT
        ]

    assert (dots(), learning.status["run"]) == ([], "Run")
    learning.right_click("clauses", "c4", "Break when c4")
    (dot,) = dots()
    assert dot.centre_y == learning.place("clauses", "c4")[2]
    learning.right_click("clauses", "x₂", "Break when x₂")
    assert (len(dots()), learning.status["run"]) == (3, "Run (2)")


def test_long_names_keep_the_end_that_tells_them_apart():
    labels = {chip_label(f"top.cpu.alu.adder.carry_out[{bit}]")[0] for bit in range(32)}
    assert len(labels) == 32


def test_a_puzzles_model_starts_with_its_answer(desk):
    desk.choose("examples", "Six queens")
    desk.key("End")
    shown = [word for word in desk.words["side"] if word.lstrip("¬").startswith("r")]
    assert [word[0] for word in shown[:7]] == [*"rrrrrr¬"]


def test_a_played_proof_offers_only_what_it_has(desk, tmp_path):
    desk.open(TRACES / "pigeons.cnf")
    (tmp_path / "p.drat").write_text("-1 0\nd -1 -3 0\n1 0\n0\n")
    desk.choose("solver", "Play a DRAT")
    desk.pick_file(tmp_path / "p.drat")
    desk.seek(3)
    assert desk.status["tabs"] == [["Variables", False], ["Charts", True]]
    assert " ".join(desk.words["counters"]) == "2 derived 1 deleted 10 clauses now"


@pytest.mark.parametrize("seed", [1, 2])
def test_random_input_does_no_harm(desk, seed):
    monkey = Monkey(desk, seed)
    # Timing changes what it meets, so it goes on until it has opened another formula.
    for _ in range(20):
        monkey.run(300)
        if len(formulas := {title.split(" · ")[0] for title in monkey.titles}) > 1:
            break
    assert len(formulas) > 1
