"""Writing what `viska-sat export` writes, from the run on screen. Imported at first use."""

import time
from contextlib import closing
from functools import partial

from viska_sat.drawing.picture import Picture
from viska_sat.views.export.catalogue import EXPORTS, FORMATS, Options, Subject, export
from viska_sat.views.export.page.writing import TooManySteps
from viska_sat.views.export.pictures import PICTURES
from viska_sat.views.export.replay import fresh_batches
from viska_sat.workspace.actions.saving import ask_where, cancellable, say_saved
from viska_sat.workspace.tasks import Task
from viska_sat.workspace.workspace import Workspace

#: Of a run too long for one page, so many steps around the one on screen are written.
_STRETCH = 1000
#: The view whose work in the background an export waits for.
_SLOW_VIEWS = {"variables": "variables", "profile": "profile", "groups": "profile"}


def ask_to_export(workspace: Workspace, key: str, format: str) -> None:
    reads = EXPORTS[key].reads
    ending = "" if key in ("page", "clauses") else f"-{key}"
    ending += f"-{workspace.playback.step}" * (reads == "moment") + FORMATS[format].suffixes[0]
    write = _export_run if reads == "run" else _export_moment
    ask_where(
        workspace, f"Export: {EXPORTS[key].title}", ending, partial(write, workspace, key, format)
    )


def _options(workspace: Workspace) -> Options:
    return Options(levels=workspace.chosen.shows_levels)


def _export_moment(workspace: Workspace, key: str, format: str, path: str) -> None:
    run = workspace.run
    shown = run.view(_SLOW_VIEWS[key]) if key in _SLOW_VIEWS else None

    def write(_: object = None) -> None:
        compared = [(other.title, workspace.moment(other)) for other in workspace.playback.runs]
        subject = Subject(workspace.moment(run), compared=compared, shown=shown)
        export(key, subject, path, format, _options(workspace))

    def wait_for_layout(task: Task[None]) -> None:
        while shown is not None and shown.is_busy():
            task.report(-1)
            time.sleep(0.02)

    def finish(_: object = None) -> None:
        write()
        say_saved(workspace, path)

    if key == "clauses":
        workspace.tasks.start(f"Saving {path}", write, lambda _: say_saved(workspace, path))
    elif shown is None:
        finish()
    else:
        shown.draw(workspace.moment(run), Picture(1, 1))
        if run.study.is_behind:
            workspace.playback.pause()
        label = "Laying out the variables" if key == "variables" else "Counting the profile"
        workspace.tasks.start(label, wait_for_layout, finish)


def _export_run(workspace: Workspace, key: str, format: str, path: str) -> None:
    run, step, guide = workspace.run, workspace.playback.step, workspace.guide
    subject = Subject(workspace.moment(run), lesson=guide.lesson if guide else None)
    stored, stored_again = run.player.batches(), run.player.batches()
    options = _options(workspace)._replace(
        conflict=run.player.state.counters.conflicts or None,
        tab=workspace.tab if workspace.tab in PICTURES.keys() - {"profile"} else None,
        opening_step=step or None,
    )

    def write(task: Task[str]) -> str:
        """Gives what there is to say besides that the file is saved."""
        try:
            with closing(fresh_batches(run.problem, run.spec)) as fresh:
                # A page plays the whole run, also the part that the window has not reached.
                whole = cancellable(fresh if key == "page" and not run.replay else stored, task)
                export(key, subject._replace(batches=whole), path, format, options)
        except TooManySteps:
            first = max(0, step - _STRETCH // 2)
            stretch = options._replace(first=first, last=first + _STRETCH)
            part = subject._replace(batches=cancellable(stored_again, task), lesson=None)
            export(key, part, path, format, stretch)
            return (
                f". The run is too long for a page, which holds {_STRETCH:,} steps from {first:,}."
            )
        return ""

    workspace.tasks.start(f"Saving {path}", write, lambda more: say_saved(workspace, path + more))
