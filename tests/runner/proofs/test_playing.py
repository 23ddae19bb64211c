"""DRAT proofs, from CaDiCaL and by hand."""

import bz2
import gzip
import lzma
import subprocess
from collections import Counter

import pytest

from tests.runner.support import all_words, job, pigeons, random_formula
from viska_sat.cli.main import main
from viska_sat.errors import ViskaError
from viska_sat.events.kinds import Cause, ClauseDerived, ClausesDeleted
from viska_sat.events.packing import unpack
from viska_sat.events.results import Unsat
from viska_sat.formula.cnf import Cnf
from viska_sat.formula.problem import Problem
from viska_sat.formula.writing import dimacs_text
from viska_sat.runner.errors import BadProof, ProofIncomplete
from viska_sat.runner.proofs.added_variables import with_added_variables
from viska_sat.runner.proofs.playing import ProofRunner
from viska_sat.state.search_state import SearchState

SQUARE = Cnf.from_lists([[1, 2], [1, -2], [-1, 2], [-1, -2], [2, 1]], 9000)
# Its refutation needs two clauses more than the square's.
CUBE = Cnf.from_lists([[a, b, c] for a in (1, -1) for b in (2, -2) for c in (3, -3)], 9000)
PROOF = "1 0\nd 2 1 0\n0\n"


@pytest.fixture
def play(tmp_path):
    def playing(data, cnf=SQUARE):
        path = tmp_path / "proof"
        path.write_bytes(data.encode() if isinstance(data, str) else data)
        with ProofRunner(path).start_solver(job(cnf)) as runner:
            words = all_words(runner)
            SearchState(cnf).apply(words)
            try:
                return list(unpack(words)), runner.try_join()
            except ViskaError as error:
                return list(unpack(words)), error

    return playing


def brief(events):
    return [
        event.clause.to_dimacs() if isinstance(event, ClauseDerived) else event.clause_ids
        for event in events
        if isinstance(event, ClauseDerived | ClausesDeleted)
    ]


@pytest.mark.parametrize(
    "cnf", [pigeons(6), random_formula(150, 690, 1)], ids=["pigeons", "random"]
)
def test_cadicals_proofs_play_alike_as_text_and_binary(play, tmp_path, cnf):
    proofs = []
    for option in ("--no-binary", "--binary"):
        command = ["cadical", "-q", option, "-", tmp_path / "out"]
        done = subprocess.run(
            command, input=dimacs_text(Problem(cnf)).encode(), capture_output=True
        )
        assert done.returncode == 20
        proofs.append((tmp_path / "out").read_bytes())
    events, result = play(proofs[0], cnf)
    assert result == Unsat()
    assert play(proofs[1], cnf) == (events, result)
    assert {event.cause for event in events[:-1]} == {Cause.PROOF}

    clauses, steps = list(cnf.signed_clauses()), []
    for item in brief(events):
        if isinstance(item, list):
            clauses.append(item)
            steps.append((False, frozenset(item)))
        else:
            steps += [(True, frozenset(clauses[clause_id])) for clause_id in item]
    lines = proofs[0].decode().splitlines()
    lines = lines[: lines.index("0") + 1]
    assert steps == [(s[0] == "d", frozenset(map(int, s.lstrip("d").split()[:-1]))) for s in lines]
    assert min(Counter(deletes for deletes, _ in steps).values()) > 100


@pytest.mark.parametrize(
    "data",
    [
        PROOF,
        "c a comment\n  1\n 1 0 d\t1 2\n0\ns UNSATISFIABLE\n0\nanything after the end",
        "d 5 0\nd 99999 0\nd 0\n" + PROOF,
        PROOF.strip().replace("\n", "\r\n").encode("utf-8-sig"),
        PROOF.encode("utf-16"),
        b"a\2\0d\4\2\0a\0",
        b"d\x20\0a\2\0d\4\2\0a\0",
        gzip.compress(PROOF.encode()),
        bz2.compress(PROOF.encode()),
        lzma.compress(b"a\2\0d\4\2\0a\0"),
    ],
    ids=range(10),
)
def test_forms_of_one_proof(play, data):
    events, result = play(data)
    assert (brief(events), result) == ([[1], (4,), []], Unsat())


def test_long_binary_literals(play):
    events, _ = play(bytes.fromhex("61 7f 83 80 01 00 61 82 02 ff 7f 00"))
    assert brief(events) == [[-63, -8193], [129, -8191]]


def test_a_deletion_takes_one_copy(play):
    assert brief(play("1 2 0\n" + "d 2 1 0\n" * 4)[0]) == [[1, 2], (5, 4, 0)]


@pytest.mark.parametrize("data", ["2 0\n", "2 0\nd 2 0\n", "2 0\nd 1", "2", b"a\4\0a"])
def test_the_last_zero_may_be_missing(play, data):
    events, result = play(data)
    assert (brief(events)[0], brief(events)[-1], result) == ([2], [], Unsat())


def test_a_clause_that_is_cut_short_proves_nothing(play):
    assert isinstance(play("1", Cnf.from_lists([[-1, 2], [-1, -2]]))[1], ProofIncomplete)


@pytest.mark.parametrize(
    "data",
    [
        "c 77\n3 -1 -2 0\n-3 1 0\nd 99 0\n-3 2 0\n1 0\n0\n",
        gzip.compress(b"a\6\3\5\0a\7\2\0a\7\4\0a\2\0a\0"),
    ],
    ids=["text", "binary"],
)
def test_a_proof_may_add_variables(data, tmp_path, capsys):
    formula, proof = tmp_path / "f.cnf", tmp_path / "f.drat"
    formula.write_text("p cnf 2 4\n1 2 0\n1 -2 0\n-1 2 0\n-1 -2 0\n")
    proof.write_bytes(data.encode() if isinstance(data, str) else data)
    assert main(["trace", str(formula), "--play-proof", str(proof)]) == 0
    lines, note = capsys.readouterr()
    assert lines.startswith("derive c5 proof : 3 -1 -2\n") and lines.endswith("finish UNSAT\n")
    assert note.endswith("the proof adds new₃\n")
    assert main(["trace", str(formula), "--play-proof", str(proof), "--explain"]) == 0
    assert "new₃ is not in the formula" in capsys.readouterr().out


def test_a_long_binary_variable_is_found_and_one_past_the_limit_is_not(tmp_path):
    (tmp_path / "p").write_bytes(
        b"a\2\0" * 30_000 + bytes.fromhex("61 83 80 01 00 61 ff ff ff 7f 00")
    )
    problem = with_added_variables(Problem(Cnf.from_lists([[1]])), str(tmp_path / "p"))
    assert problem.cnf.num_vars == 8193


def test_a_formula_with_the_empty_clause_needs_no_proof(play):
    assert play("", Cnf.from_lists([[1], []]))[1] == Unsat()


@pytest.mark.parametrize(
    ("rest", "kind", "words"),
    [
        ("", ProofIncomplete, "without the empty clause"),
        ("2 -1", ProofIncomplete, "cut off"),
        ("2 -", ProofIncomplete, "cut off"),
        ("9001 0\n", BadProof, "line 2: variable 9001 is not among"),
        ("1 x 0\n", BadProof, "line 2: 'x' is not a literal"),
        ("1_0 0\n", BadProof, "not a literal"),
        ("-0\n", BadProof, "not a literal"),
        ("9" * 5000 + " 0\n", BadProof, "not a literal"),
        ("p cnf 1 1\n", BadProof, "a formula"),
        ("9 1 0 1 2 0\n", BadProof, "LRAT"),
        (b"a\2", ProofIncomplete, "cut off"),
        (b"x\2\0", BadProof, "binary step 2"),
        (b"\0", BadProof, "neither"),
        (b"a\1\0", BadProof, "no literal"),
        (b"a\x82\0", BadProof, "unfinished"),
        (b"a" + b"\xff" * 9 + b"\0", BadProof, "no literal"),
    ],
    ids=range(16),
)
def test_a_proof_plays_up_to_its_fault(play, rest, kind, words):
    events, error = play(("1 0\n" if isinstance(rest, str) else b"a\2\0") + rest, CUBE)
    assert (len(events), brief(events), type(error)) == (1, [[1]], kind)
    assert words in str(error)


def test_a_damaged_archive_and_a_missing_file(play, tmp_path):
    assert "gzip archive is damaged" in str(play(gzip.compress(b"1 0\n" * 99)[:-12])[1])
    with ProofRunner(tmp_path / "none").start_solver(job(SQUARE)) as runner:
        assert not all_words(runner)
        with pytest.raises(BadProof, match="No such file"):
            runner.try_join()
