"""What each button and key does, by name."""

from collections.abc import Callable
from functools import partial

from viska_sat.views.view import Selection
from viska_sat.workspace.actions import (
    blame,
    branching,
    editing,
    groups,
    lessons,
    opening,
    practice,
    restricting,
    saving,
)
from viska_sat.workspace.interface import forms
from viska_sat.workspace.interface.status import banner
from viska_sat.workspace.request import TABS
from viska_sat.workspace.settings import ZOOMS
from viska_sat.workspace.workspace import Workspace


def _toggle(workspace: Workspace) -> None:
    if practice.confirm(workspace):
        return
    playback = workspace.playback
    workspace.playback.after_arrival = None
    if playback.moving:
        playback.pause()
    else:
        playback.resume()


def _step(unit: str, direction: int, workspace: Workspace) -> None:
    workspace.playback.step_by(unit, direction)


def set_notch(workspace: Workspace, notch: int) -> None:
    workspace.playback.notch, workspace.chosen.has_speed = notch, True


def _show_tab(index: int, workspace: Workspace) -> None:
    if index < len(tabs := workspace.tabs()):
        workspace.tab = tabs[index]


def _fit(workspace: Workspace) -> None:
    for run in workspace.playback.runs:
        for view in run.views.values():
            view.fit()


def _recolour(workspace: Workspace) -> None:
    by_value = groups.colouring(workspace) == "value"
    groups.colour_by(workspace, "activity" if by_value else "value")


def set_zoom(workspace: Workspace, zoom: float) -> None:
    workspace.settings.change(zoom=round(min(max(zoom, ZOOMS[0]), ZOOMS[1]), 3))


def _zoom(factor: float, workspace: Workspace) -> None:
    set_zoom(workspace, workspace.settings.zoom * factor)


def move_split(workspace: Workspace, name: str, offset: int) -> None:
    workspace.settings.change(splits={**workspace.settings.splits, name: offset})


def _usual_size(workspace: Workspace) -> None:
    workspace.settings.change(zoom=1.0, splits={})


def _press_banner(workspace: Workspace) -> None:
    if action := banner(workspace).action:
        action()


def _dismiss(workspace: Workspace) -> None:
    if workspace.tasks.current is not None:
        workspace.tasks.cancel()
    elif workspace.playback.progress is not None:
        _toggle(workspace)
    else:
        workspace.messages.notice = None
        workspace.pin(Selection())
        for run in workspace.playback.runs:
            run.study.lit = None


def _open(workspace: Workspace) -> None:
    workspace.prompts.ask_file("Open a formula or a run", partial(opening.open_file, workspace))


def search(workspace: Workspace, text: str) -> None:
    clauses = workspace.run.clauses
    clauses.query = clauses.query._replace(search=text)


COMMANDS: dict[str, Callable[[Workspace], None]] = {
    "toggle": _toggle,
    "step": partial(_step, "event", 1),
    "back": partial(_step, "event", -1),
    **{
        f"{word}-{unit}": partial(_step, unit, direction)
        for unit in ("decision", "conflict", "restart")
        for word, direction in (("next", 1), ("previous", -1))
    },
    "reset": lambda workspace: workspace.playback.seek(0),
    "end": lambda workspace: workspace.playback.run_to_end(),
    "go-to": lambda workspace: workspace.prompts.ask_form(forms.destination(workspace)),
    "faster": lambda workspace: set_notch(workspace, workspace.playback.notch + 1),
    "slower": lambda workspace: set_notch(workspace, workspace.playback.notch - 1),
    **{f"tab-{index + 1}": partial(_show_tab, index) for index in range(len(TABS))},
    "fit": _fit,
    "recolour": _recolour,
    "practise": practice.ask,
    "manual": branching.toggle_manual,
    "next-run": branching.next_branch,
    "next-caption": lessons.go_on,
    "banner": _press_banner,
    "dismiss": _dismiss,
    "open": _open,
    "save": saving.save_run,
    "edit": editing.open_editor,
    "copy-result": saving.copy_result,
    "save-result": saving.save_result,
    "blame": blame.go_further,
    "next-model": restricting.next_model,
    "find": lambda workspace: workspace.prompts.ask("find"),
    "help": lambda workspace: workspace.prompts.ask("help"),
    "theme": lambda workspace: workspace.settings.change(light=not workspace.settings.light),
    "levels": lambda workspace: setattr(
        workspace.chosen, "shows_levels", not workspace.chosen.shows_levels
    ),
    "larger": partial(_zoom, 1.1),
    "smaller": partial(_zoom, 1 / 1.1),
    "usual-size": _usual_size,
}
