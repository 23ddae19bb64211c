"""Reading the course's TOML files, whose entries each name a formula and a solver."""

import tomllib
from importlib import resources
from typing import Any

from viska_sat.errors import ViskaError
from viska_sat.formula.cnf import Cnf
from viska_sat.formula.logic.parsing import parse_logic
from viska_sat.formula.problem import Problem
from viska_sat.formula.puzzles.catalogue import generate
from viska_sat.solvers.spec import SolverSpec
from viska_sat.solvers.switches import PRESETS

VERSION = 1

Entry = dict[str, Any]


def read(name: str) -> Entry:
    document = tomllib.loads(resources.files("viska_sat.course").joinpath(name).read_text("utf-8"))
    if document.get("version") != VERSION:
        raise ViskaError(f"{name} has version {document.get('version')}, not {VERSION}")
    return document


def spec_of(entry: Entry) -> SolverSpec:
    preset = PRESETS[entry["preset"]].switches if "preset" in entry else {}
    return SolverSpec(entry["solver"], {**preset, **entry.get("switches", {})})


def problem_of(entry: Entry) -> Problem:
    """The formula that an entry gives as `clauses`, as `logic` or as a `puzzle`."""
    if "logic" in entry:
        return parse_logic(entry["logic"], entry["title"])
    if "puzzle" in entry:
        values = {name: str(value) for name, value in entry["puzzle"].items()}
        return generate(values.pop("kind"), values)._replace(title=entry["title"])
    return Problem(Cnf.from_lists(entry["clauses"]), entry["title"])
