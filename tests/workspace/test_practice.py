"""Practice, through the messages that the window's panels send."""

import random

import pytest

from tests.views.legibility import illegible
from tests.workspace.desk import TRACES
from viska_sat.cli.main import main
from viska_sat.course.lessons import lessons
from viska_sat.formula.loading import load, parse
from viska_sat.marking.marker import Marker
from viska_sat.solvers.spec import SolverSpec
from viska_sat.solvers.topics import TOPICS_OF
from viska_sat.workspace.actions import practice

LEARNING = TRACES / "learning.cnf"
CDCL = SolverSpec("simple-cdcl")


@pytest.fixture
def student(desk):
    desk.tell("resize", "practice", 1176, 76)
    return Student(desk)


class Student:
    def __init__(self, desk):
        self.desk = desk

    def start(self, problem, spec=CDCL, asked=None):
        with self.desk.workspace.acting():
            asked = asked or TOPICS_OF[spec.solver]
            practice.start(self.desk.workspace, problem, spec, asked)
        self.wait()

    @property
    def practice(self):
        return self.desk.workspace.run.practice

    def wait(self):
        self.desk.until(lambda: self.practice.at_turn or self.practice.player.finished, seconds=5)
        self.desk.settle()

    def keys(self, text):
        """Words such as `d 1 Enter`."""
        for key in text.split():
            if key == "Enter":
                self.desk.command("toggle")
            else:
                self.desk.key(key)
            self.wait()

    def click(self, panel, *words):
        for word in words:
            self.desk.click(panel, word)
            self.wait()

    def click_in(self, clause, word):
        _, _, y = self.desk.place("clauses", clause)
        texts = self.desk.picture("clauses").texts
        x = next(text[0] for text in texts if text[2] == word and abs(text[1] - y) < 12)
        self.desk.tell("click", "clauses", x, y)
        self.wait()

    @property
    def told(self):
        return f"{self.desk.status['sentence'][0]}: {self.desk.sentence}"


def test_a_whole_run_by_keys_with_slips_and_a_saved_answer(student, tmp_path):
    desk = student.desk
    desk.open(LEARNING)
    assert not desk.status["practising"]
    desk.key("p")
    assert "at least one" in desk.submit(**dict.fromkeys(TOPICS_OF["simple-cdcl"], "The solver"))
    assert desk.submit() == ""
    student.keys("d 1 Enter p 3 Enter 5 Enter")
    assert student.told == "Not so: c3 is not unit: ¬x₄ and x₅ are both free."
    assert desk.state.trail() == [1]
    student.keys("p Right Enter Right Right Enter d 3 Enter")
    student.keys("p 2 Enter 5 Enter p 5 Enter 6 Enter p 4 Enter - 7 Enter c 6 Enter l")
    assert "too early to stop: ¬x₅ and x₇ are both from level 2" in student.told
    student.keys("r 7 Enter r 6 Enter r 5 Enter")
    assert "Resolving stops here" in student.told
    student.keys("l 0 Enter")
    assert "Level 0 is too far" in student.told
    student.keys("1 Enter p 7 Enter 5 Enter p 3 Enter 4 Enter p 2 Enter 3 Enter d - 6 Enter h")
    student.keys("d 7 Enter")
    assert student.told == (
        "Done: The formula is satisfiable. You made 16 moves, with 4 slips (1 in propagating, "
        "1 in when to stop, 1 in resolving and 1 in jumping) and 1 hint."
    )
    desk.key("Ctrl+S")
    desk.pick_file(tmp_path / "answer.txt")
    sample = TRACES.parent / "marks" / "answer-v1.txt"
    steps = [
        [line for line in path.read_text(encoding="utf-8").splitlines() if line[0] != "#"]
        for path in (tmp_path / "answer.txt", sample)
    ]
    assert steps[0] == steps[1]
    assert main(["check", str(LEARNING), str(tmp_path / "answer.txt"), str(sample)]) == 0
    desk.key("q")
    assert not desk.status["practising"] and desk.state.step == 0


def test_clicks_in_the_panels_are_moves(student):
    student.start(load(LEARNING))
    student.click("trail", "x₁")
    student.click_in("c1", "x₂")
    student.click("practice", "Decide  (D)", "x₄")
    student.click("clauses", "c3")
    student.click("practice", "x₅")
    student.click_in("c6", "x₇")
    student.click_in("c5", "x₆")
    student.click("clauses", "c4")
    student.click("stage", "x₆")
    student.click("trail", "x₇")
    student.click("practice", "Stop and learn  (L)")
    student.click("trail", "L1")
    assert student.desk.state.trail() == [1, 2]
    assert student.desk.state.clause(6) == [-1, -2, -5]
    assert not student.practice.attempt.slips


def test_the_solver_does_the_rest_and_never_the_students_part(student):
    desk = student.desk
    student.start(load(LEARNING), asked=["learn"])
    assert desk.state.step == 7
    for command in ("step", "end", "next-conflict", "next-decision", "toggle"):
        desk.command(command)
        assert desk.state.step == 7 and not desk.workspace.playback.moving and not desk.banner
    desk.key("Left", "Home")
    assert desk.state.step == 0
    desk.key("End")
    student.keys("r r")
    assert desk.workspace.moment(desk.workspace.run).concealed
    for tab in ("1", "2"):
        desk.key(tab)
        assert not [word for each in desk.words.values() for word in each if "UIP" in word]
    student.keys("l")
    assert desk.state.verdict and not desk.workspace.moment(desk.workspace.run).concealed


def test_hints_say_where_then_why_then_what(student):
    student.start(load(LEARNING), asked=["propagate"])
    assert "unit" not in student.desk.words["clauses"]
    hints = []
    for _ in range(4):
        student.keys("h")
        hints.append(student.told)
    assert hints == [
        "Hint 1/3: Look at the clauses that hold ¬x₁, which is false.",
        "Hint 2/3: c1 has no true literal and only one free one, so it is unit.",
        *["Hint 3/3: Propagate x₂ from c1."] * 2,
    ]
    assert student.desk.workspace.highlight.selection.clauses == {0}


def test_keys_alone_reach_every_clause_of_a_long_list(student):
    desk = student.desk
    student.start(parse("p cnf 3 120\n" + "1 2 3 0\n" * 119 + "-2 0\n"))
    student.keys("Down")
    assert "c1" not in desk.words["clauses"]
    student.keys("p 1 2 0")
    assert "c120" in desk.words["clauses"] and "c120" in desk.words["practice"]
    assert illegible(desk.picture("practice")) == []
    student.keys("Enter Backspace 1 2 0 Enter Right Enter")
    assert desk.state.trail() == [-2]


def test_dpll_asks_what_to_undo_and_flip(student):
    formula = parse("p cnf 2 3\n-1 2 0\n-1 -2 0\n1 2 0")
    student.start(formula, SolverSpec("dpll"), ["undo", "flip"])
    student.keys("u 1 Enter")
    assert student.told == "Not so: x₁ cannot be undone yet: x₂ came after it."
    student.keys("u 2 Enter f - 2 Enter")
    assert "x₂ was no decision" in student.told
    student.keys("u 1 Enter f - 1 Enter")
    assert student.desk.state.trail() == [-1, 2]


@pytest.mark.parametrize("number", range(len(lessons())))
def test_a_lesson_ends_with_a_task_that_the_bar_can_solve(student, number):
    desk = student.desk
    desk.choose("examples", f"{number + 1}. ")
    guide = desk.workspace.guide
    guide.answers = dict.fromkeys(range(len(guide.captions)), -1)
    desk.key(*"n" * (len(guide.captions) - 1))
    student.keys("n")
    mine, task = student.practice, guide.lesson.tasks[0]
    assert desk.banner.endswith(task.text) and mine.attempt.asked == set(task.asked)
    while (due := mine.attempt.due) is not None:
        verbs = [verb for verb in mine.verbs if verb.kind is due.kind]
        mine.open(verbs[-1] if due.satisfied else verbs[0])
        for target in [("clause", due.clause_id), ("level", due.level), ("literal", due.literal)]:
            offered = [pick.target for pick in mine.picks()]
            if mine.attempt.due is due and {target, (target[0], -due.literal)} & set(offered):
                mine.pick(target)
        assert mine.attempt.due is not due, mine.reply
        if not mine.at_turn:
            student.wait()
    assert mine.attempt.own and not mine.attempt.slips
    desk.key("n")
    assert desk.workspace.guide is not guide


@pytest.mark.parametrize("seed", range(6))
def test_any_keys_end_in_a_run_that_is_right(student, seed):
    chance = random.Random(seed)
    solver = list(TOPICS_OF)[seed % 3]
    switches = {"pure-literals": "on", "backjumping": "on"} if seed == 4 else {}
    spec = SolverSpec(solver, {"learning": "decision"} if seed == 5 else switches)
    problem = load(TRACES / ("propagation.cnf" if seed % 3 == 0 else "pigeons.cnf"))
    student.start(problem, spec, chance.sample(TOPICS_OF[solver], 3) if seed < 3 else None)
    mine, workspace = student.practice, student.desk.workspace
    while not mine.attempt.is_over:
        key = chance.choice([*(verb.key for verb in mine.verbs), "h", "Down", "-", "1", "Escape"])
        practice.key(workspace, key)
        if picks := mine.picks():
            mine.pick(chance.choice(picks).target)
        if not mine.at_turn:
            student.wait()
    assert mine.attempt.slips
    assert Marker(problem, spec).mark(mine.attempt.answer_text()).outcome == "right"


@pytest.mark.parametrize("padding", [0, 200])
def test_an_answer_opens_at_its_first_wrong_step(student, tmp_path, padding):
    desk, formula = student.desk, tmp_path / "formula.cnf"
    formula.write_text(LEARNING.read_text().replace("cnf 7", f"cnf {7 + padding}"))
    run = (TRACES / "learning.simple-cdcl.txt").read_text()
    (tmp_path / "a.txt").write_text(run.replace("decide 3", "decide 4").replace("5 c2", "5"))
    (tmp_path / "b.txt").write_text((tmp_path / "a.txt").read_text().replace("to 1", "to 0"))
    desk.open(formula, "Simple CDCL")
    with desk.workspace.acting():
        practice.open_answer(desk.workspace, str(tmp_path / "b.txt"))
    desk.settle()
    assert desk.state.step == 10 and 4 in desk.state.trail()
    assert desk.banner.startswith("Wrong: Line 11: level 0 is too far")
    if padding:
        desk.key("p")
        assert "up to 150 variables" in desk.banner
    else:
        student.keys("1 Enter")
        assert desk.state.level == 1 and not desk.banner
