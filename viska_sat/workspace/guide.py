"""A lesson being followed: playback stops at each caption."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from viska_sat.workspace.lockstep import Playback

if TYPE_CHECKING:
    from viska_sat.course.lessons import Lesson, Question


class Guide:
    """Its parts are the lesson's captions, and then its tasks."""

    def __init__(self, lesson: Lesson, later: Sequence[Lesson] = ()) -> None:
        self.lesson, self.later = lesson, later
        self.captions = list(lesson.captions)
        self.index = 0
        #: For each caption whose question was answered: the choice, or -1 if it was only shown.
        self.answers: dict[int, int] = {}

    @property
    def parts(self) -> int:
        return len(self.captions) + len(self.lesson.tasks)

    @property
    def on_task(self) -> bool:
        return self.index >= len(self.captions)

    @property
    def open_question(self) -> Question | None:
        answered = self.on_task or self.index in self.answers
        return None if answered else self.captions[self.index].question

    @property
    def text(self) -> str:
        """The caption with its question; or, once that is answered, the answer."""
        if self.on_task:
            return self.lesson.tasks[self.index - len(self.captions)].text
        caption = self.captions[self.index]
        if (question := caption.question) is None:
            return caption.text
        if self.index not in self.answers:
            return f"{caption.text} {question.text}".strip()
        choice, verdict = self.answers[self.index], ""
        if question.choices and question.correct >= 0:
            right = question.choices[question.correct].rstrip(".")
            verdict = f"Right: {right}." if choice == question.correct else f"No: it is {right}."
        return f"{verdict} {question.answer}".strip() or caption.text or question.text

    def follow(self, playback: Playback, step_before: int) -> str:
        """Stop playback on a caption that it has passed. Gives the tab of a new caption."""
        if self.on_task:
            return ""
        if playback.playing or playback.finished:
            for caption in self.captions:
                if step_before < caption.step <= playback.step and playback.travelling == 0:
                    playback.seek(caption.step)
                    break
        index = sum(caption.step <= playback.step for caption in self.captions[1:])
        changed, self.index = index != self.index, index
        return self.captions[index].tab if changed else ""
