"""Opening a lesson, and going from one part to the next."""

from __future__ import annotations

from typing import TYPE_CHECKING

from viska_sat.workspace.actions.opening import show_problem
from viska_sat.workspace.guide import Guide
from viska_sat.workspace.workspace import Workspace

if TYPE_CHECKING:
    from viska_sat.course.lessons import Lesson


def open_lesson(workspace: Workspace, lesson: Lesson) -> None:
    show_problem(workspace, lesson.problem(), lesson.spec)
    workspace.guide, workspace.messages.hint = Guide(lesson), ""
    workspace.tab = lesson.tab


def go_on(workspace: Workspace) -> None:
    if (guide := workspace.guide) is None:
        if workspace.messages.welcome:
            from viska_sat.course.lessons import lessons

            open_lesson(workspace, lessons()[0])
    elif not guide.at_last:
        workspace.playback.seek(guide.captions[guide.index + 1].step)
    elif guide.sequel:
        open_lesson(workspace, guide.sequel)
    else:
        workspace.guide = None
