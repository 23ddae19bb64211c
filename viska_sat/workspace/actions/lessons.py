"""Opening a lesson, answering its questions, and going from one part to the next."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING

from viska_sat.workspace.actions import practice
from viska_sat.workspace.actions.opening import show_lesson
from viska_sat.workspace.guide import Guide
from viska_sat.workspace.prompts import Item
from viska_sat.workspace.workspace import Workspace

if TYPE_CHECKING:
    from viska_sat.course.lessons import Lesson


def open_lesson(workspace: Workspace, lesson: Lesson) -> None:
    """One of ours, after which the next of ours follows."""
    from viska_sat.course.lessons import lessons

    ours: Sequence[Lesson] = lessons()
    show_lesson(workspace, ours[ours.index(lesson) :])


def next_label(guide: Guide) -> str:
    if question := guide.open_question:
        return "Answer" if question.choices else "Show the answer"
    if guide.index + 1 < guide.parts:
        return "Next" if guide.index + 1 < len(guide.captions) else "Try it yourself"
    return "Next lesson" if guide.later else "Finish"


def go_on(workspace: Workspace) -> None:
    guide = workspace.guide
    if guide is None:
        if workspace.messages.welcome:
            from viska_sat.course.lessons import lessons

            show_lesson(workspace, lessons())
    elif guide.open_question:
        _ask(workspace, guide, guide.open_question.choices)
    elif guide.index + 1 < len(guide.captions):
        workspace.playback.seek(guide.captions[guide.index + 1].step)
    elif guide.index + 1 < guide.parts:
        task = guide.lesson.tasks[guide.index + 1 - len(guide.captions)]
        practice.start(workspace, task.problem, task.spec, task.asked)
        workspace.guide, guide.index = guide, guide.index + 1
    elif guide.later:
        show_lesson(workspace, guide.later)
    else:
        workspace.guide = None


def _ask(workspace: Workspace, guide: Guide, choices: Sequence[str]) -> None:
    answer = partial(guide.answers.__setitem__, guide.index)
    if choices:
        items = [Item(choice, partial(answer, index)) for index, choice in enumerate(choices)]
        workspace.prompts.ask("choices", items=workspace.prompts.menu(items))
    else:
        answer(-1)
