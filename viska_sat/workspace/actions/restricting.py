"""Asking more of the open formula: under assumptions, or for another model."""

from viska_sat.drawing.palette import Ink
from viska_sat.errors import ViskaError
from viska_sat.events.results import Sat
from viska_sat.formula.problem import Problem
from viska_sat.formula.restricting import assuming, ruling_out
from viska_sat.solvers.naming import literals_named
from viska_sat.views.narration.restrictions import at_start
from viska_sat.workspace.actions.opening import new_run
from viska_sat.workspace.messages import Notice
from viska_sat.workspace.prompts import Field, Form
from viska_sat.workspace.workspace import Workspace


def can_restrict(workspace: Workspace) -> bool:
    run = workspace.run
    return not (workspace.comparing or run.practice) and run.spec.solver != "proof"


def has_model(workspace: Workspace) -> bool:
    is_solved = workspace.playback.finished and bool(workspace.run.player.state.verdict)
    return is_solved and can_restrict(workspace)


def next_model(workspace: Workspace) -> None:
    """Solve again with a clause that rules out the model on screen, and show the end."""
    result = workspace.run.player.state.result
    if not (has_model(workspace) and isinstance(result, Sat)):
        raise ViskaError("the next model comes after a run that has found one")
    _solve(workspace, ruling_out(workspace.run.problem, result.assignment.to_dimacs()))
    workspace.playback.run_to_end()


def first_model(workspace: Workspace) -> None:
    problem = workspace.run.problem
    _solve(workspace, assuming(problem, problem.assumptions))
    workspace.playback.run_to_end()


def assume(workspace: Workspace, text: str) -> None:
    """Start again under these literals, by number or name. With no text, under none."""
    problem, warnings = workspace.run.problem, list[str]()
    literals = literals_named(text, problem, "assume", warnings) if text.strip() else []
    _solve(workspace, assuming(problem, literals))
    workspace.messages.hint = at_start(workspace.run.problem)
    if warnings:
        workspace.messages.notice = Notice(warnings[0], Ink.DECISION)


def assumptions_form(workspace: Workspace) -> Form:
    problem = workspace.run.problem
    now = ", ".join(map(problem.literal_name, problem.assumptions))
    help_text = "By number or name, such as 1, -3. Leave it empty to assume nothing."
    return Form(
        "Assume",
        [Field("literals", "Literals", now, "text", help_text)],
        lambda values: assume(workspace, values["literals"]),
        "Assume",
        "The run starts again.",
    )


def _solve(workspace: Workspace, problem: Problem) -> None:
    workspace.replace_runs([new_run(workspace, problem, workspace.run.runnable_spec)])
