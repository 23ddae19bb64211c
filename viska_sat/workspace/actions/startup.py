"""What the window does first, as the command line asked."""

import sys
from functools import partial

from viska_sat.drawing.palette import Ink
from viska_sat.errors import ViskaError
from viska_sat.workspace.actions import opening, practice, restricting
from viska_sat.workspace.chosen import Service
from viska_sat.workspace.messages import Notice
from viska_sat.workspace.request import Startup
from viska_sat.workspace.workspace import Workspace


def start(workspace: Workspace, startup: Startup, scene_has_formula: bool = False) -> None:
    """What the command line leaves open stays as the scene or the settings have it."""
    workspace.settings.restore()
    if startup.light is not None:
        workspace.settings.light = startup.light
    workspace.chosen.spec = startup.spec or workspace.chosen.spec
    workspace.chosen.reading = startup.reading._replace(strict=False, number=None, colours=None)
    workspace.chosen.decide = startup.decide
    if startup.connect:
        workspace.chosen.service = Service(startup.connect)
    if startup.speed is not None:
        workspace.playback.speed, workspace.chosen.has_speed = startup.speed, True
    if startup.file is None and scene_has_formula:
        return
    if startup.file is None:
        from viska_sat.course.examples import examples

        opening.open_example(workspace, examples()[0], workspace.chosen.spec)
        workspace.messages.welcome = True
        _take_place(workspace, startup._replace(paused=True))
    else:
        opening.open_file(
            workspace,
            startup.file,
            lambda: _take_place(workspace, startup),
            startup.reading,
            startup.title,
        )


def _take_place(workspace: Workspace, startup: Startup) -> None:
    playback = workspace.playback
    if startup.proof:
        go_on = partial(_take_place, workspace, startup._replace(proof=None))
        opening.open_proof(workspace, startup.proof, go_on)
        return
    if startup.assume:
        _print_any_warning(workspace)
        restricting.assume(workspace, startup.assume)
    _print_any_warning(workspace)
    if startup.answer:
        practice.open_answer(workspace, startup.answer, startup.exact)
    elif startup.conflict is not None:
        playback.seek_conflict(startup.conflict)
    elif startup.step is not None:
        playback.seek(startup.step)
    elif not (startup.paused or startup.screenshot or workspace.guide):
        playback.resume()
    if startup.conflict is not None or startup.step is not None:
        known = workspace.messages.notice
        playback.after_arrival = lambda: _print_any_warning(workspace, known)
    if startup.tab == "board" and not workspace.source.has_board:
        raise ViskaError(f"{workspace.run.problem.title} is no puzzle, so it has no board")
    workspace.tab = startup.tab or workspace.tab


def _print_any_warning(workspace: Workspace, known: Notice | None = None) -> None:
    if (notice := workspace.messages.notice) and notice.ink is Ink.DECISION and notice is not known:
        print(f"warning: {notice.text}", file=sys.stderr, flush=True)
