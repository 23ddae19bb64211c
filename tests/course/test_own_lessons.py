"""A lecturer's file: what it may hold, and each mistake with its line."""

import random
from contextlib import suppress
from pathlib import Path

import pytest

from viska_sat.course import captions
from viska_sat.course.entries import LessonError
from viska_sat.course.lessons import read_lessons
from viska_sat.errors import ViskaError

ROOT = Path(__file__).parents[2]
SAMPLE = ROOT / "tests/data/lessons/questions-1.toml"
START = 'version = 1\ntitle = "T"\n'
PLAIN = START + "clauses = [[-1, 2], [-1, -2], [1, 3]]\n"


@pytest.fixture
def read(tmp_path):
    def reading(text):
        (tmp_path / "my.toml").write_bytes(text.encode() if isinstance(text, str) else text)
        return read_lessons(tmp_path / "my.toml")

    return reading


@pytest.mark.parametrize("path", [SAMPLE, ROOT / "examples/my-lesson.toml"], ids=["v1", "example"])
def test_conventions_questions_and_a_task_are_read(path):
    (lesson,) = read_lessons(path)
    assert lesson.spec.switches == {"polarity": "false", "order": "1,4", "learning": "first-uip"}
    assert [caption.step for caption in lesson.captions] == [0, 1, 5, 9, 15]
    chosen, revealed = (caption.question for caption in lesson.captions[1:3])
    assert (chosen.choices[chosen.correct], revealed.choices) == ("c1", ())
    assert revealed.answer.startswith("¬ada")
    (task,) = lesson.tasks
    assert (task.problem.cnf.num_vars, task.asked[0]) == (4, "propagate")
    assert task.spec.switches == {"polarity": "false", "learning": "first-uip"}


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_file_as_windows_saves_it_is_the_same(read, encoding):
    (lesson,) = read(SAMPLE.read_text("utf-8").replace("\n", "\r\n").encode(encoding))
    assert lesson.captions == read_lessons(SAMPLE)[0].captions


def test_the_manuals_lesson_opens(read):
    manual = (ROOT / "docs/lessons.md").read_text("utf-8")
    (lesson,) = read(manual.split("```toml\n")[1].split("```")[0])
    assert lesson.captions[1].question and lesson.tasks


def test_captions_are_placed_by_step_literal_or_clause(read):
    (lesson,) = read(
        PLAIN + 'decide = ["x3"]\ncaption = [{ step = 2, text = "a" }, '
        '{ event = "propagate", literal = "¬x₁", text = "b" }]\n'
        "[practice]\nsolver = 'dpll'"
    )
    assert [caption.step for caption in lesson.captions] == [0, 2, 8]
    assert "flip" in lesson.tasks[0].asked
    (lesson,) = read(PLAIN + '[[caption]]\nevent = "Propagate"\nclause = "c3"\ntext = "c"')
    assert lesson.captions[1].step == 8


def test_a_file_may_hold_several(read):
    one = '[[lesson]]\ntitle = "T"\nlogic = "a -> b\\na\\nb"\nprove = true\n'
    assert [it.problem().asks_validity for it in read(f"version = 1\n{one * 2}")] == [True, True]


CAPTION = PLAIN + '\n[[caption]]\nevent = "decide"\ntext = """a\n[[caption]]"""\n\n[[caption]]\n'
MISTAKES = [
    ("title = 'T'", 1, "version = 1"),
    ("# new\nversion = 2", 2, "version 2"),
    ("version = 1\n[[lesson]]\ntitle = 'a'\nclauses = []\n[[lesson]]\nclauses = []", 5, "a title"),
    (START, 1, "give one formula"),
    (PLAIN + "logic = 'a'", 4, "give one formula"),
    (PLAIN + "summary = “Hi”", 4, "straight quotes"),
    (PLAIN + 'summary = """Hi\n\nthere\n', 4, "not TOML"),
    (PLAIN + "sumary = 'Hi'", 4, "did you mean summary"),
    (PLAIN + "summary = 3", 4, "text in quotes"),
    (PLAIN + f"summary = '{'a' * 601}'", 4, "the limit is 600"),
    (PLAIN + "polarity = false", 4, "conventions = {"),
    (PLAIN + "solver = 'mine.py:Mine'", 4, "runs no code"),
    (PLAIN + "[[practice]]\nsolver = 'mine.py:Mine'", 5, "runs no code"),
    (PLAIN + "preset = 'plane'", 4, "did you mean plain"),
    (PLAIN + "[switches]\npolarity = true\nlearning = 'uip'", 6, "first-uip"),
    (PLAIN + "conventions.order = [9]", 4, "cannot order 9"),
    (PLAIN + "decide = 'rain'", 4, "cannot decide rain"),
    (START + "logic = 'x1 | x3'\ndecide = [2]", 4, "number 2 is x3"),
    (PLAIN + "tab = 'board'", 4, "only a puzzle"),
    (START + "clauses = [[1, true]]", 3, "clause 1"),
    (START + "clauses = [[5001]]", 3, "the limit is 5,000 variables"),
    (START + 'logic = """\na | b\nc & | d\n"""', 5, "in the logic, column 5"),
    (START + 'logic = """\na\n\\neg b"""', 5, "garble \\neg"),
    (START + "puzzle = { kind = 'chess' }", 3, "no puzzle 'chess'"),
    (START + "clauses = [[-40], [40]]\nsolver = 'brute-force'", 4, "does not end within"),
    (CAPTION + "text = 'b'", 10, "either an event or a step"),
    (CAPTION + "event = 'decide'", 10, "a text or a question"),
    (CAPTION + "text = 'b'\nevent = 'conflcit'", 12, "did you mean conflict"),
    (CAPTION + "text = 'b'\nevent = 'conflict'\nnth = 2", 12, "only 1 such conflict"),
    (CAPTION + "text = 'b'\nstep = 1", 12, "must be after step 1"),
    (CAPTION + "text = 'b'\nevent = 'decide'\nwith = { var = 1 }", 13, "no key 'var'"),
    (CAPTION + "step = 2\nquestion = 'q'", 12, "needs an answer"),
    (CAPTION + "step = 2\nquestion = 'q'\nchoices = [1, 2]\nanswer = 3", 14, "one of the choices"),
    (PLAIN + "caption = [\n{ step = 1, text = 'a' },\n{ step = 99, text = 'b' }]", 6, "step 99"),
    (PLAIN + "[[practice]]\nask = ['flip']", 5, "no move 'flip'"),
    (PLAIN + "[[practice]]\nsolver = 'cdcl'", 5, "practice is for"),
    (PLAIN + "[[practice]]\npuzzle.kind = 'sudoku'", 5, "up to 150 variables"),
    (PLAIN + "a" + ".a" * 50_000 + " = 1", 4, "too many dots"),
    (PLAIN + "a = " + "[" * 50_000, 1, "nested too deeply"),
]


@pytest.mark.parametrize(("text", "line", "cause"), MISTAKES, ids=[it[2] for it in MISTAKES])
def test_a_mistake_is_reported_with_its_line(read, monkeypatch, text, line, cause):
    monkeypatch.setattr(captions, "MAX_STEPS", 2000)
    with pytest.raises(LessonError) as caught:
        read(text)
    assert str(caught.value).startswith(f"my.toml, line {line}: ")
    assert cause in str(caught.value)


def test_a_file_that_is_too_large_or_missing_is_refused(read, tmp_path):
    with pytest.raises(ViskaError, match="1 MiB"):
        read(PLAIN + "#\n" * 2**20)
    with pytest.raises(ViskaError, match="cannot read"):
        read_lessons(tmp_path / "none.toml")


def damaged(lines, rng):
    values = [
        "1",
        "-1",
        "true",
        "''",
        "'x'",
        "[]",
        "[[]]",
        "[{}]",
        "{}",
        "{a = [1]}",
        "1.5",
        "07:32:00",
    ]
    lines = list(lines)
    for _ in range(rng.randint(1, 3)):
        at = rng.randrange(len(lines))
        key = rng.choice([lines[at].partition("=")[0], *KEYS])
        lines[at] = rng.choice([f"{key} = {rng.choice(values)}"] * 3 + [rng.choice(lines), "", key])
    return "\n".join(lines)


KEYS = [
    "with",
    "nth",
    "literal",
    "clause",
    "step",
    "decide",
    "puzzle",
    "switches",
    "caption",
    "tab",
]


def test_a_damaged_file_opens_or_gets_a_message(read):
    lines, opened = SAMPLE.read_text("utf-8").splitlines(), 0
    for seed in range(300):
        with suppress(LessonError):
            opened += len(read(damaged(lines, random.Random(seed))))
    assert 5 < opened < 200
