import csv
import gzip
import json
from pathlib import Path

import pytest

from tests.solvers.textbook.running import DATA
from viska_sat.cli.main import main

TRACES = DATA / "traces"
LEARNING = TRACES / "learning.cnf"
RUN = (TRACES / "learning.simple-cdcl.txt").read_text()


@pytest.fixture
def check(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(*words, code=0):
        assert main(["check", *map(str, words)]) == code
        return capsys.readouterr()

    return run


@pytest.fixture
def answers(tmp_path):
    (tmp_path / "class").mkdir()
    for name, text in {
        "a.txt": RUN,
        "b.txt": RUN.replace("backtrack-to 1", "backtrack-to 0"),
        "c.txt": "v 1 2 -3 -4 -5 6 -7 0",
        "d.txt": "decide 1\n",
        "e.txt": "decide 1\n=1+1\n",
    }.items():
        (tmp_path / "class" / name).write_text(text)


def test_the_reference_runs_are_right_under_their_options(check):
    for trace in TRACES.glob("*.txt"):
        formula, solver, _ = trace.name.split(".")
        check(TRACES / f"{formula}.cnf", trace, "--solver", solver, "--exact")
    folder = TRACES / "conventions"
    for row in (folder / "options.tsv").read_text().splitlines()[1:]:
        name, *options = row.split()
        check(folder / "formula.cnf", folder / name, *options, "--exact")
        check(folder / "formula.cnf", folder / name, *options)
    check(folder / "formula.cnf", folder / "dpll.moms.txt", "--solver", "dpll")
    check(folder / "formula.cnf", folder / "dpll.moms.txt", "--solver", "dpll", "--exact", code=2)
    check(folder / "formula.cnf", folder / "simple-cdcl.last-uip.txt", code=2)


def test_exit_codes(check, answers):
    assert check(LEARNING, "class/a.txt").out == "right: a run of 17 steps\n"
    wrong = check(LEARNING, "class/b.txt", code=2).out
    assert wrong.startswith("wrong: line 11: level 0 is too far") and "backtrack-to 1" in wrong
    assert "unfinished: line 1:" in check(LEARNING, "class/d.txt", code=2).out
    assert "e.txt, line 2:" in check(LEARNING, "class/e.txt", code=1).err
    assert "cannot read absent.txt" in check(LEARNING, "absent.txt", code=1).err
    assert "rules of" in check(LEARNING, "class/a.txt", "--solver", "own.py:Own", code=1).err


def test_many_answers_are_each_marked(check, answers):
    lines = check(LEARNING, "class", "absent.txt", code=1).out.splitlines()
    assert [line.split(": ")[1] for line in lines[:6]] == [
        "right", "wrong", "right", "unfinished", "unreadable", "unreadable",
    ]  # fmt: skip
    assert lines[6] == "6 answers: 2 right, 1 unfinished, 2 unreadable, 1 wrong"
    check(LEARNING, "class/a.txt", "class/b.txt", code=2)
    check(LEARNING, "class/a.txt", "class/c.txt")


def test_each_student_may_have_a_formula_of_their_own(check, tmp_path):
    for name in ("learning", "pigeons"):
        Path(f"{name}.cnf").write_text((TRACES / f"{name}.cnf").read_text())
        Path(f"{name}.txt").write_text((TRACES / f"{name}.simple-cdcl.txt").read_text())
    Path("stray.txt").write_text(RUN)
    rows = csv.DictReader(check(".", ".", "--csv", code=1).out.splitlines())
    assert [(row["formula"], row["result"]) for row in rows] == [
        ("learning.cnf", "right"), ("pigeons.cnf", "right"), ("", "unreadable"),
    ]  # fmt: skip


def test_json_is_as_in_the_sample_of_its_version(check, answers):
    files = [f"class/{letter}.txt" for letter in "abcde"]
    report = json.loads(check(LEARNING, *files, "--json", code=1).out)
    sample = json.loads((DATA / "marks/marks-v1.json").read_text(encoding="utf-8"))
    for each in (*report["answers"], *sample["answers"]):
        each["reason"] = bool(each["reason"])  # Its wording is free to change.
    assert report == sample


def test_no_cell_of_the_table_is_a_formula(check):
    names = ["=1+1.txt", "+a.txt", "@a.txt", " =a.txt", "a;=b.txt", "plain.txt"]
    for name in names:
        Path(name).write_text(RUN)
    check(LEARNING, *names, "--csv", "marks.csv")
    with open("marks.csv", encoding="utf-8-sig", newline="") as table:
        rows = list(csv.DictReader(table))
    assert [row["file"] for row in rows] == [
        "'=1+1.txt", "'+a.txt", "'@a.txt", "'=a.txt", "a;'=b.txt", "plain.txt",
    ]  # fmt: skip
    assert {row["result"] for row in rows} == {"right"}
    assert list(csv.DictReader(check(LEARNING, *names, "--csv").out.splitlines())) == rows


def test_the_table_never_replaces_an_answer(check, answers):
    assert "overwrite" in check(LEARNING, "class/b.txt", "--csv", "class/a.txt", code=1).err
    assert Path("class/a.txt").read_text() == RUN


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_answers_as_editors_save_them(check, encoding):
    Path("a.txt").write_bytes(RUN.replace(" -", " ¬x").replace("\n", "\r\n").encode(encoding))
    check(LEARNING, "a.txt")


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"#" * 2**20 + b"\n\n", "limit of 1 MiB"),
        (gzip.compress(b"\n" * 2**24), "limit of 1 MiB"),
        (b"PK\x03\x04 a word processor's file", "plain text"),
        (bytes(range(256)), "not text"),
    ],
    ids=["large", "packed", "document", "binary"],
)
def test_what_is_no_answer_is_refused(check, data, cause):
    Path("a.txt").write_bytes(data)
    assert cause in check(LEARNING, "a.txt", code=1).err
