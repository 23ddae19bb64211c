import bz2
import codecs
import csv
import gzip
import io
import lzma
import random
import shutil
from pathlib import Path

import pytest

from viska_sat.cli.main import main
from viska_sat.formula import source
from viska_sat.formula.cnf import Cnf, FormulaError
from viska_sat.formula.loading import load

INPUTS = Path(__file__).parents[1] / "data" / "inputs"
ROWS = list(csv.DictReader((INPUTS / "expected.tsv").read_text().splitlines(), delimiter="\t"))
TEXT = "c var 1 café\r\np cnf 3 2\r\n1 0\r\n–2 3 0\r\n"
PACKERS = [gzip.compress, bz2.compress, lambda data: lzma.compress(data, preset=0)]


@pytest.fixture
def saved(tmp_path):
    def save(content, name="formula.cnf"):
        (tmp_path / name).write_bytes(content)
        return tmp_path / name

    return save


@pytest.mark.parametrize("row", ROWS, ids=lambda row: row["file"])
def test_files_as_people_have_them(row, capfd):
    path = INPUTS / row["file"]
    assert main(["solve", str(path)]) == int(row["exit"])
    output, errors = capfd.readouterr()
    model = [word for line in output.splitlines() if line[:2] == "v " for word in line.split()[1:]]
    assert set(row["model_has"].split()) <= set(model)
    assert all(word in errors.lower() for word in row["stderr_has"].split(";"))
    if row["exit"] == "10":
        assert len(model) == load(path).cnf.num_vars + 1
    if row["exit"] != "1":
        is_warned = "warning" in row["stderr_has"]
        assert bool(errors) == is_warned
        assert main(["solve", "--strict", str(path)]) == (1 if is_warned else int(row["exit"]))


@pytest.mark.parametrize("pack", [bytes, *PACKERS])
@pytest.mark.parametrize(
    "content",
    [
        *map(TEXT.encode, ["utf-8", "utf-8-sig", "cp1252", "utf-16", "utf-32"]),
        *map(TEXT.encode, ["utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"]),
        codecs.BOM_UTF16_BE + TEXT.encode("utf-16-be"),
    ],
    ids=range(10),
)
def test_encodings_and_archives_are_told_by_content(saved, content, pack):
    problem = load(saved(pack(content)), strict=True)
    assert (problem.cnf, problem.names) == (Cnf.from_lists([[1], [-2, 3]]), {1: "café"})


@pytest.mark.parametrize("pack", PACKERS)
def test_an_archive_in_several_parts(saved, pack):
    assert load(saved(pack(b"p cnf 1 2\n1 0\n") + pack(b"-1 0\n"))).cnf.num_clauses == 2


@pytest.mark.parametrize("pack", PACKERS)
def test_a_damaged_archive_never_gives_a_formula(saved, pack):
    rng = random.Random(1)
    text = "p cnf 999 300\n" + "".join(f"{rng.randint(1, 999)} 0\n" for _ in range(300)) + "%\n0\n"
    whole = pack(text.encode())
    for at in [*range(20, len(whole), 37), len(whole) - 2]:
        flipped = whole[:at] + bytes([whole[at] ^ 0x55]) + whole[at + 1 :]
        for content in (whole[:at], flipped):
            with pytest.raises(FormulaError, match="archive is damaged"):
                load(saved(content))


def test_an_archive_that_unpacks_hugely_is_refused_early(saved, monkeypatch):
    monkeypatch.setattr(source, "SMALL_ARCHIVE", 2**20)
    shares = []
    with pytest.raises(FormulaError, match=r"times its size.*limit"):
        load(saved(bz2.compress(b"\n" * 2**21) * 10_000), progress=shares.append)
    assert shares[-1] < 0.1


def test_a_file_past_the_limit_is_refused_unread():
    stream = io.BytesIO(b"p cnf 1 1\n1 0\n")  # On Windows a sparse file is really written.
    with pytest.raises(FormulaError, match="limit of 32 GiB"):
        source.Source(stream, "huge.cnf", source.MAX_BYTES + 1, None)
    assert stream.tell() == 0


@pytest.mark.parametrize("kind", ["zip", "tar", "gztar"])
def test_other_archives_are_named(tmp_path, kind):
    archive = shutil.make_archive(str(tmp_path / "all"), kind, INPUTS, "notepad.cnf")
    with pytest.raises(FormulaError, match=f"a {kind[-3:]} archive"):
        load(archive)


def test_weights_with_no_header_are_told_by_the_files_name(saved):
    with pytest.raises(FormulaError, match="WCNF"):
        load(saved(b"3 1 0\n2 -1 0\n", "soft.wcnf"))


@pytest.mark.parametrize("name", ["missing.cnf", ".", "nul\0"])
def test_a_file_that_cannot_be_read(tmp_path, name):
    with pytest.raises(FormulaError, match="cannot read"):
        load(tmp_path / name)


def test_typed_logic_is_read_too(saved):
    problem = load(saved(gzip.compress("(rain ∨ hail) ∧ ¬rain".encode("utf-16"))))
    assert list(problem.cnf.signed_clauses()) == [[1, 2], [-1]]
    assert problem.names == {1: "rain", 2: "hail"}


def test_progress_rises_and_can_cancel(saved):
    path, shares = saved(b"p cnf 2 100000\n" + b"1 -2 0\n" * 100_000), []
    assert load(path, progress=shares.append).cnf.num_clauses == 100_000
    assert shares == sorted(shares)
    assert shares[0] < 0.2
    assert shares[-1] == 1

    def cancel(share):
        raise InterruptedError

    with pytest.raises(InterruptedError):
        load(path, progress=cancel)


def test_names_can_be_passed_over(saved):
    path = saved(b"c var 1 a\np cnf 2 1\n1 2 0\nc 2 b")
    assert load(path).names == {1: "a", 2: "b"}
    assert load(path, names=False) == load(path)._replace(names={})
