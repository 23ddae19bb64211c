"""A run as a Markdown table, with the window's sentence for each step."""

import os

from viska_sat.formula.problem import Problem
from viska_sat.solvers.spec import SolverSpec
from viska_sat.views.export.catalogue import Subject, export
from viska_sat.views.export.replay import Batches, start_of


def export_steps(
    problem: Problem, spec: SolverSpec, batches: Batches, path: str | os.PathLike[str]
) -> None:
    export("steps", Subject(start_of(problem, spec), batches), path, "markdown")
