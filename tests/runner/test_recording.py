"""Recordings: whole, cut off, damaged, from another producer and from the first version."""

import zlib
from array import array

import pytest

from tests.released.stored import SAMPLES
from tests.runner import outsider
from tests.runner.outsider import message
from tests.runner.support import (
    all_words,
    direct_words,
    drain,
    job,
    pigeons,
    random_formula,
    take,
)
from viska_sat.errors import ViskaError
from viska_sat.events.choice import Choice
from viska_sat.events.packing import pack, unpack
from viska_sat.events.results import Sat, Unsat
from viska_sat.formula.cnf import Cnf
from viska_sat.formula.problem import Problem
from viska_sat.runner.controls import Advance, QuietUntil
from viska_sat.runner.errors import BadRecording, RecordingCutOff
from viska_sat.runner.recording import (
    RecordingRunner,
    RecordingWriter,
    is_recording,
    read_header,
    write_recording,
)
from viska_sat.runner.threaded import SolverRunner
from viska_sat.solvers.catalogue import Job
from viska_sat.solvers.spec import SolverSpec
from viska_sat.state.search_state import SearchState

SAMPLE = SAMPLES / "recording-1.viska"
SMALL = job(pigeons(2))
FORMULA = outsider.job([[1], [-1]])


@pytest.fixture
def path(tmp_path):
    return tmp_path / "run.viska"


def play(path):
    """The events, and the result or the error."""
    with RecordingRunner(path).start_solver(SMALL) as runner:
        words = all_words(runner)
        try:
            return words, runner.try_join()
        except ViskaError as error:
            return words, error


def three_blocks(path):
    events = list(unpack(direct_words(SMALL)))
    parts = [pack(events[:3]), pack(events[3:6]), pack(events[6:])]
    with path.open("wb") as stream:
        writer = RecordingWriter(stream, Problem(SMALL.cnf), SMALL.spec)
        ends = [writer.size]
        for part in parts:
            writer.add(part)
            writer.flush()
            ends.append(writer.size)
    return parts, ends


@pytest.mark.parametrize("quiet_until", [0, 100])
def test_everything_comes_back(path, quiet_until):
    problem = Problem(random_formula(110, 490, 1), "tïtle", {1: 'a "b" <c>', 7: "¬∧"}, "queens 4")
    spec = SolverSpec("cdcl", {"restarts": "luby"}, 2**64 - 1, (Choice(-3, 1),))
    with SolverRunner() as runner:
        runner.send_control(QuietUntil(quiet_until))
        batches = list(runner.start_solver(Job(problem.cnf, spec)).batches())
        result = runner.try_join()
    write_recording(path, problem, spec, batches)
    assert read_header(path) == (problem, spec)
    assert play(path) == (sum(batches, array("i")), result)


def test_a_large_header_is_split(path):
    cnf = Cnf.from_lists([[], *([n] for n in range(1, 70_000)), range(-70_000, 0), []])
    problem = Problem(cnf, names={n: f"name {n} " + "x" * 100 for n in range(1, 25_000)})
    write_recording(path, problem, SMALL.spec, [])
    assert read_header(path)[0] == problem


def test_a_recording_obeys_controls(path):
    parts, _ = three_blocks(path)
    with RecordingRunner(path) as runner:
        runner.send_control(Advance(1))
        assert take(runner.start_solver(SMALL), 3) + drain(runner, 0.1) == parts[0]


def test_a_run_saved_half_way_says_so(path):
    words = direct_words(SMALL, 4)
    write_recording(path, Problem(SMALL.cnf), SMALL.spec, [words])
    played, error = play(path)
    assert played == words
    assert isinstance(error, RecordingCutOff)
    assert "it was saved at this point" in str(error)


def test_a_failed_save_keeps_the_older_file(path):
    path.write_text("older")
    with pytest.raises(ViskaError, match="no event of kind 77"):
        write_recording(path, Problem(SMALL.cnf), SMALL.spec, [array("i", [77, 0])])
    assert [file.read_text() for file in path.parent.iterdir()] == ["older"]


def test_cut_off_at_any_byte_it_plays_its_whole_blocks(path):
    parts, ends = three_blocks(path)
    data = path.read_bytes()
    for size in range(len(data)):
        path.write_bytes(data[:size] + (bytes(100) if size in ends else b""))
        words, error = play(path)
        assert "run.viska is cut off" in str(error)
        assert isinstance(error, BadRecording if size < ends[0] else RecordingCutOff)
        assert words == sum(parts[: sum(end <= size for end in ends[1:])], array("i"))
        if size >= ends[0]:
            assert read_header(path)[0].cnf == SMALL.cnf


def test_damage_to_any_byte_is_refused_on_opening(path):
    _, ends = three_blocks(path)
    data = path.read_bytes()
    flipped = [data[:at] + bytes([data[at] ^ 4]) + data[at + 1 :] for at in range(len(data))]
    for damaged in [*flipped, data[: ends[1]] + data[ends[2] :]]:
        path.write_bytes(damaged)
        with pytest.raises(BadRecording, match=r"run\.viska .*damaged"):
            read_header(path)


def test_a_recording_written_from_the_documentation(path):
    head, clauses = outsider.job([[-1, 2]], solver="Mine", names=1, title="a\nb", later="ignored")
    events = [[1, 1], [14, 2, 1.5], [2, 2, 0], [10, 1, 1, 2]]
    names = message("names", names=[[2, "wet"]])
    path.write_bytes(outsider.recording([head, names, clauses, message("events", events)]))
    problem, spec = read_header(path)
    assert (problem, spec) == (
        Problem(Cnf.from_lists([[-1, 2]]), "a b", {2: "wet"}),
        ("Mine", {}, 0, ()),
    )
    words, result = play(path)
    state = SearchState(problem.cnf)
    state.apply(words)
    assert isinstance(result, Sat)
    assert (state.step, state.trail()) == (4, [1, 2])


@pytest.mark.parametrize(
    ("messages", "words"),
    [
        (outsider.job([[1]], version=3), "needs a newer version"),
        (outsider.job([[1]], version=0), "damaged"),
        (outsider.job([[1]], solver="evil.py:Solver"), "never a file"),
        (outsider.job([[1]], solver="evil.py:Solver\n"), "never a file"),
        (outsider.job([[1]], variables=True), "must be an integer"),
        (outsider.job([[1]], clauses=2**60), "past the limit"),
        (outsider.job([[1], [1]], clauses=1), "more clauses"),
        (outsider.job([[1, 0]]), "no formula"),
        (outsider.job([[1]], choices=[[2, 0]]), "choice"),
        (outsider.job([[1]], switches={"a": 1}), "strings"),
        ([*FORMULA, message("events", [[99]])], "no event of kind 99"),
        ([*FORMULA, message("events", [[10, 1, 1]])], "does not satisfy"),
        ([*FORMULA, message("events", [[10, 0]]), message("events")], "more after the end"),
        ([*FORMULA, message("job")], "where 'events' is due"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_right_checksums_do_not_make_it_believed(path, messages, words):
    path.write_bytes(outsider.recording(messages))
    error = play(path)[1]
    assert isinstance(error, BadRecording)
    assert words in str(error)


def test_a_block_that_unpacks_without_end_is_refused(path):
    path.write_bytes(outsider.recording([]) + outsider.block(0, zlib.compress(bytes(2**26 + 9), 1)))
    with pytest.raises(BadRecording, match="unpacks to more than the limit"):
        read_header(path)


def test_a_students_file_is_not_named(path):
    write_recording(path, Problem(SMALL.cnf), SolverSpec("/home/me/mine.py:Mine"), [])
    assert read_header(path)[1].solver == "Mine"


def test_recordings_are_told_by_content_or_name(tmp_path):
    (tmp_path / "copy").write_bytes(SAMPLE.read_bytes())
    (tmp_path / "a.cnf").write_text("1 0")
    assert is_recording(tmp_path / "copy")
    assert not any(map(is_recording, (tmp_path, tmp_path / "a.cnf", tmp_path / "none", "-")))
    assert is_recording(tmp_path / "none.viska")
    with pytest.raises(BadRecording, match=r"cannot read .*none\.viska: No such file"):
        read_header(tmp_path / "none.viska")


def test_the_sample_of_version_1_still_plays():
    problem, spec = read_header(SAMPLE)
    assert (problem.cnf, problem.names[1], spec.solver) == (pigeons(5), "pigeon 1, hole 1", "cdcl")
    words, result = play(SAMPLE)
    state = SearchState(problem.cnf)
    state.apply(words)
    assert result == state.result == Unsat()
    assert state.counters.conflicts > 50
