"""An exercise's sheet and solution as files of LaTeX or Markdown."""

import os

from viska_sat.errors import ViskaError
from viska_sat.exercises.sheet import sheet
from viska_sat.exercises.solution import solution
from viska_sat.formula.problem import Problem
from viska_sat.solvers.spec import SolverSpec
from viska_sat.views.export.notation.document import Block, Figure
from viska_sat.views.export.notation.markdown import markdown_document
from viska_sat.views.export.notation.typesetting import latex_document
from viska_sat.views.export.svg import svg_text


def sheet_files(problem: Problem, spec: SolverSpec, path: str) -> dict[str, str]:
    """Texts by their paths."""
    return _files(problem.title, sheet(problem, spec), path)


def solution_files(problem: Problem, spec: SolverSpec, path: str) -> dict[str, str]:
    """Markdown's graphs are files beside it."""
    stem = os.path.splitext(os.path.basename(path))[0]
    return _files(f"{problem.title}: solution", solution(problem, spec, stem), path)


def _files(title: str, blocks: list[Block], path: str) -> dict[str, str]:
    suffix = os.path.splitext(path)[1].lower()
    if suffix == ".tex":
        return {path: latex_document(title, blocks)}
    if suffix not in (".md", ".markdown"):
        raise ViskaError(f"cannot tell the format of {path}: end its name in .tex or .md")
    figures = {
        os.path.join(os.path.dirname(path), block.file): svg_text(block.picture, True)
        for block in blocks
        if isinstance(block, Figure)
    }
    return {**figures, path: markdown_document(title, blocks)}
