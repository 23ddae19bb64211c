"""What the compiler and import-linter do not see: cimports, and what only GCC on POSIX has."""

import ast
import re
from graphlib import TopologicalSorter
from pathlib import Path

FOLDER = Path(__file__).parents[3] / "viska_sat" / "solvers" / "cdcl"
SOURCES = [*FOLDER.glob("*.py"), *FOLDER.glob("*.pxd")]


def neighbours_used_by(source):
    text = source.read_text(encoding="utf-8")
    if source.suffix == ".pxd":
        return set(re.findall(r"cdcl\.(\w+) cimport", text))
    used = set()
    for node in ast.walk(ast.parse(text)):
        if isinstance(node, ast.ImportFrom) and ".cdcl" in node.module:
            module = node.module.partition(".cdcl")[2][1:]
            used |= {module} if module else {alias.name for alias in node.names}
    return used


def test_there_is_no_circle_of_imports_or_cimports():
    uses = {source.stem: set() for source in SOURCES}
    for source in SOURCES:
        uses[source.stem] |= neighbours_used_by(source) - {source.stem}
    order = list(TopologicalSorter(uses).static_order())
    assert order.index("memory") < order.index("shared") < order.index("main_loop")


def test_nothing_is_for_one_compiler_only():
    for source in SOURCES:
        text = source.read_text(encoding="utf-8")
        assert not re.search(r"posix\.|__builtin|distutils:", text), source.name
