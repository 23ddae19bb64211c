"""A lesson being followed: playback stops at each caption."""

from __future__ import annotations

from itertools import pairwise
from typing import TYPE_CHECKING

from viska_sat.workspace.actions.opening import show_problem
from viska_sat.workspace.workspace import Workspace

if TYPE_CHECKING:
    from viska_sat.course.lessons import Lesson


class Guide:
    def __init__(self, lesson: Lesson) -> None:
        self.lesson = lesson
        self.captions = list(lesson.captions)
        self.index = 0

    @property
    def at_last(self) -> bool:
        return self.index == len(self.captions) - 1

    @property
    def sequel(self) -> Lesson | None:
        from viska_sat.course.lessons import lessons

        return next((after for one, after in pairwise(lessons()) if one is self.lesson), None)

    def follow(self, workspace: Workspace, step_before: int) -> None:
        playback = workspace.playback
        if playback.playing or playback.finished:
            for caption in self.captions:
                if step_before < caption.step <= playback.step and workspace.travelling == 0:
                    playback.seek(caption.step)
                    break
        index = sum(caption.step <= playback.step for caption in self.captions[1:])
        if index != self.index:
            self.index = index
            workspace.tab = self.captions[index].tab or workspace.tab

    def go_on(self, workspace: Workspace) -> None:
        if self.at_last and self.sequel:
            open_lesson(workspace, self.sequel)
        elif self.at_last:
            workspace.guide = None
        else:
            workspace.playback.seek(self.captions[self.index + 1].step)


def open_lesson(workspace: Workspace, lesson: Lesson) -> None:
    show_problem(workspace, lesson.problem(), lesson.spec)
    workspace.guide = Guide(lesson)
    workspace.tab = lesson.tab
