import pytest

from tests.views.moments import TRACES
from viska_sat.cli.main import main

LEARNING = TRACES / "learning.cnf"


@pytest.fixture
def export(tmp_path):
    def run(source, name, *words):
        assert main(["export", str(source), "-o", str(tmp_path / name), *words]) == 0
        return (tmp_path / name).read_text("utf-8")

    return run


def test_a_step_and_a_conflict_name_moments(export):
    assert "first UIP" in export(LEARNING, "a.svg", "--step", "9", "--view", "implication-graph")
    assert export(LEARNING, "a.dot", "--conflict", "1") == export(LEARNING, "b.dot", "--step", "7")
    assert "step 17" in export(LEARNING, "end", "--format", "dot")


def test_a_recording_exports_as_its_run_does(export, tmp_path):
    recording = tmp_path / "run.viska"
    assert main(["record", str(LEARNING), "--solver", "dpll", "-o", str(recording)]) == 0
    for name, words in (("a.svg", ("--step", "17", "--view", "search-tree")), ("a.md", ())):
        assert export(recording, name, *words) == export(LEARNING, name, "--solver", "dpll", *words)


def test_the_table_ends_where_it_is_told_to(export):
    assert export(LEARNING, "a.md").splitlines()[-1].startswith("| 17 |")
    assert export(LEARNING, "a.md", "--conflict", "1").splitlines()[-1].startswith("| 7 | 2 |")
    assert "limit of 3 rows" in export(LEARNING, "a.md", "--rows", "3")


def test_a_puzzle_exports_its_board(export, tmp_path, capsys):
    assert main(["generate", "queens", "4"]) == 0
    (tmp_path / "queens.cnf").write_text(capsys.readouterr().out, "utf-8")
    assert export(tmp_path / "queens.cnf", "a.svg", "--view", "board").count("<rect") > 8


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("--step 18", "there is no step 18: the run ends at step 17"),
        ("--conflict 2", "there is no conflict 2: the run has 1"),
        ("--step -1", "the least is 0"),
        ("--size 9x9", "200 to 4000 pixels"),
        ("--view board", "has no board"),
        ("--view steps", "only as markdown"),
    ],
)
def test_a_bad_request_leaves_the_old_file(words, message, tmp_path, capsys):
    old = tmp_path / "a.svg"
    old.write_text("old")
    assert main(["export", str(LEARNING), "-o", str(old), *words.split()]) == 1
    assert message in capsys.readouterr().err
    assert old.read_text() == "old"
