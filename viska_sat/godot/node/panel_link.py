"""The messages between the add-on's panels and the workspace: input up, news down."""

import gc
import os
import sys
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from viska_sat.errors import ViskaError
from viska_sat.files import whole_file
from viska_sat.godot.node.frames import frame, lettering
from viska_sat.godot.node.look import font_paths
from viska_sat.godot.request import launch_request
from viska_sat.systems.keyboard import as_labelled
from viska_sat.workspace.actions import blame, editing, opening, practice, startup
from viska_sat.workspace.interface import commands, forms
from viska_sat.workspace.interface.keys import KEY_COMMANDS
from viska_sat.workspace.interface.menus import MENUS
from viska_sat.workspace.interface.panels import Panels
from viska_sat.workspace.interface.status import status
from viska_sat.workspace.interface.tooltips import define
from viska_sat.workspace.prompts import Data
from viska_sat.workspace.request import Startup
from viska_sat.workspace.workspace import Workspace

#: Changes ease in up to this many steps a second.
_SLOW = 5


def _calm_the_collector() -> None:
    """Searching for garbage stalls frames, and what the first picture has loaded stays anyway."""
    gc.freeze()
    gc.set_threshold(700, 10, 100)


class PanelLink:
    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        self._panels = panels = Panels(workspace)
        self._checker = editing.Checker(workspace)
        self._status: Data = {}
        self._version = self._step = -1
        self._listening = self._settling = False
        self._screenshot: str | None = None
        # These leave the screen as it is, or say themselves when they change it.
        self._quiet: dict[str, Callable[..., object]] = {
            "point": panels.point,
            "tooltip": panels.tooltip,
            "key-words": as_labelled,
            "define": define,
            "check-text": self._checker.check,
            "submit": self._submit,
            "key": self._key,
            "folder": os.getcwd,
        }
        self._acting: dict[str, Callable[..., object]] = {
            "listen": self._listen,
            "start": self._start,
            "resize": panels.resize,
            "click": panels.click,
            "right-click": panels.right_click,
            "drag": panels.drag,
            "wheel": panels.wheel,
            "answer": workspace.prompts.answer,
            "command": lambda name: commands.COMMANDS[name](workspace),
            "menu": lambda name: workspace.prompts.menu(MENUS[name](workspace)),
            "techniques": lambda: workspace.prompts.form(forms.techniques(workspace)),
            "open": partial(opening.open_file, workspace),
            "notch": partial(commands.set_notch, workspace),
            "zoom": partial(setattr, workspace.settings, "zoom"),
            "roomy": partial(setattr, workspace, "roomy"),
            "split": partial(commands.move_split, workspace),
            "search": partial(commands.search, workspace),
            "seek": lambda text: workspace.playback.seek(forms.whole_number(text, "the step")),
            "solve-text": partial(editing.solve, workspace),
            "save-text": partial(editing.save, workspace),
        }

    def receive(self, message: str, arguments: Sequence[Any]) -> object:
        if message in self._quiet:
            return self._quiet[message](*arguments)
        answer = None
        with self._workspace.acting():
            answer = self._acting[message](*arguments)
        return answer

    def draw_ahead(self, start: float, seconds: float) -> bool:
        """Do a part of the drawing for the next `news`. True once it is all done."""
        return self._panels.draw_ahead(start, seconds)

    def coming_words(self) -> Data:
        """The text of what is drawn ahead, for the panels to shape before it is due."""
        words = {name: lettering(picture) for name, picture in self._panels.waiting().items()}
        return {"words": words} if words else {}

    def news(self) -> Data:
        """What the panels have not been told yet."""
        workspace, playback = self._workspace, self._workspace.playback
        if not self._listening:
            return {}
        news: Data = {}
        self._checker.poll()
        if workspace.version != self._version:
            blame.start_if_quick(workspace)
            self._version, now = workspace.version, status(workspace)
            news["status"] = {key: now[key] for key in now if now[key] != self._status.get(key)}
            self._status = now
        eased = abs(playback.step - self._step) == 1 and not self._screenshot
        eased = eased and (playback.speed <= _SLOW or not playback.playing)
        self._step = playback.step
        if pictures := self._panels.redraw():
            news["frames"] = {
                name: frame(new, old if eased and name not in ("strip", "counters") else None)
                for name, (old, new) in pictures.items()
            }
            if self._settling and playback.runs:
                self._settling = False
                _calm_the_collector()
        elif self._screenshot and not news:
            self._shoot_when_still(self._screenshot)
        if workspace.prompts.outbox:
            news["prompts"], workspace.prompts.outbox = workspace.prompts.outbox, []
        return news

    def _listen(self) -> dict[str, str]:
        """Start to send news, and tell where the fonts are."""
        self._listening = True
        return font_paths()

    def _start(self, scene_has_formula: bool = False) -> bool:
        """Do as the command line asked, and tell whether it fixed the window's size."""
        request = Startup.from_json(launch_request())
        self._screenshot = request.screenshot
        with self._workspace.acting():
            startup.start(self._workspace, request, scene_has_formula)
        self._settling = True
        return request.resolution is not None

    def _key(self, *names: str) -> bool:
        if practice.current(self._workspace):
            with self._workspace.acting():
                if any(practice.key(self._workspace, name) for name in names):
                    return True
        for name in names:
            if name in KEY_COMMANDS:
                self.receive("command", [KEY_COMMANDS[name]])
                return True
        return False

    def _submit(self, token: int, values: dict[str, str]) -> str:
        """Answer a form. What is wrong with the answer is shown in the form itself."""
        with self._workspace.acting():
            try:
                self._workspace.prompts.answer(token, values)
            except ViskaError as error:
                return str(error)
        return ""

    def _shoot_when_still(self, path: str) -> None:
        workspace, prompts = self._workspace, self._workspace.prompts
        if (
            workspace.tasks.current
            or workspace.playback.progress is not None
            or self._panels.unsettled
        ):
            return
        self._screenshot = None

        def save(png: bytes) -> None:
            with workspace.acting(), whole_file(path) as stream:
                stream.write(png)
            error = workspace.messages.last_error or workspace.playback.failure
            if error:
                print(f"error: {error}", file=sys.stderr)
            prompts.ask("quit", code=1 if error else 0)

        prompts.ask("screenshot", token=prompts.token(save))
