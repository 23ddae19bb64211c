"""What a release stored still opens. The recording, draft and bench results are read in the
tests of their own folders."""

import json
import tomllib

import pytest

from tests.released.stored import SAMPLES
from tests.runner.outsider import Client
from tests.runner.support import TOKEN, serving
from viska_sat import load
from viska_sat.cli.main import main
from viska_sat.course.lessons import read_lessons
from viska_sat.formula.puzzles.catalogue import puzzle_of

FINISH = 10


@pytest.mark.parametrize("kind", ["colouring", "pigeons", "queens", "sudoku"])
def test_a_puzzle_line_of_version_1_gives_its_board(kind):
    problem = load(SAMPLES / f"puzzle-v1-{kind}.cnf")
    assert problem.puzzle.startswith(f"v1 {kind} ")
    assert puzzle_of(problem) is not None


def test_statistics_keep_every_count_of_version_1(tmp_path):
    formula, written = SAMPLES / "puzzle-v1-pigeons.cnf", tmp_path / "stats.json"
    assert main(["solve", str(formula), "--preset", "deletion", "--stats-json", str(written)]) == 20
    released, now = (json.loads(path.read_text()) for path in (SAMPLES / "stats-1.json", written))
    for key, value in released.items():
        assert type(now[key]) is float if type(value) is float else now[key] == value, key


def test_lessons_of_version_1_open_with_every_caption():
    path = SAMPLES / "lessons-1.toml"
    entries = tomllib.loads(path.read_text("utf-8"))["lesson"]
    assert len(entries) == 6
    for entry, lesson in zip(entries, read_lessons(path), strict=True):
        texts = [entry["introduction"], *(caption["text"] for caption in entry["caption"])]
        assert [caption.text for caption in lesson.captions] == texts


def test_a_client_of_version_1_gets_the_events_that_it_got():
    with serving() as service, Client(service.port) as client:
        assert client.hello(TOKEN)["version"] == 1
        client.socket.sendall((SAMPLES / "wire-1-client.bin").read_bytes())
        events = []
        while not events or events[-1][0] != FINISH:
            events += client.receive()[1]
    assert events == json.loads((SAMPLES / "wire-1-events.json").read_text())


def test_a_recording_of_version_2_plays(capsys):
    assert main(["trace", str(SAMPLES / "recording-2.viska")]) == 0
    lines = capsys.readouterr().out.splitlines()
    assert lines[0] == "derive c15 congruence : -5 4"
    assert lines[-1] == "finish UNSAT"
