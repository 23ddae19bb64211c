"""A lesson being followed: playback stops at each caption."""

from __future__ import annotations

from itertools import pairwise
from typing import TYPE_CHECKING

from viska_sat.workspace.lockstep import Playback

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

    def follow(self, playback: Playback, step_before: int) -> str:
        """Stop playback on a caption that it has passed. Gives the tab of a new caption."""
        if playback.playing or playback.finished:
            for caption in self.captions:
                if step_before < caption.step <= playback.step and playback.travelling == 0:
                    playback.seek(caption.step)
                    break
        index = sum(caption.step <= playback.step for caption in self.captions[1:])
        changed, self.index = index != self.index, index
        return self.captions[index].tab if changed else ""
