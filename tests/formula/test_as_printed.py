"""Exercises, Sudokus, graphs, proofs and Python calls as people really write them."""

import csv
import runpy
import shlex
from pathlib import Path

import pytest

from viska_sat.cli.main import main

FOLDER = Path(__file__).parents[1] / "data" / "as-printed"
TABLE = (FOLDER / "expected.tsv").read_text("utf-8").splitlines()
ROWS = list(csv.DictReader(TABLE, delimiter="\t"))


@pytest.mark.parametrize("row", ROWS, ids=lambda row: row["file"])
def test_it_is_read_as_its_writer_meant(row, capfd, monkeypatch):
    monkeypatch.chdir(FOLDER)
    words = shlex.split(row["command"].replace("{}", row["file"]))
    if words[0] == "python":
        runpy.run_path(words[1])
    else:
        assert main(words) == int(row["exit"])
    output, errors = capfd.readouterr()
    assert [text for text in row["stdout_has"].split(";") if text not in output] == []
    assert [word for word in row["stderr_has"].split(";") if word not in errors.lower()] == []
