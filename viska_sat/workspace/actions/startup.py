"""What the window does first, as the command line asked."""

from viska_sat.errors import ViskaError
from viska_sat.workspace.actions import opening
from viska_sat.workspace.chosen import Service
from viska_sat.workspace.request import Startup
from viska_sat.workspace.workspace import Workspace


def start(workspace: Workspace, startup: Startup) -> None:
    workspace.settings.light, workspace.chosen.spec = startup.light, startup.spec
    if startup.connect:
        workspace.chosen.service = Service(startup.connect)
    if startup.speed is not None:
        workspace.playback.speed, workspace.chosen.has_speed = startup.speed, True
    if startup.file is None:
        from viska_sat.course.examples import examples

        opening.open_example(workspace, examples()[0], startup.spec)
        _take_place(workspace, startup._replace(paused=True))
    else:
        opening.open_file(
            workspace,
            startup.file,
            lambda: _take_place(workspace, startup),
            startup.strict,
            startup.title,
        )


def _take_place(workspace: Workspace, startup: Startup) -> None:
    playback = workspace.playback
    if startup.proof:
        opening.open_proof(workspace, startup.proof, play=False)
    if startup.conflict is not None:
        playback.seek_conflict(startup.conflict)
    elif startup.step is not None:
        playback.seek(startup.step)
    elif not (startup.paused or startup.screenshot):
        playback.resume()
    if startup.tab == "board" and not workspace.source.has_board:
        raise ViskaError(f"{workspace.run.problem.title} is no puzzle, so it has no board")
    workspace.tab = startup.tab or workspace.tab
