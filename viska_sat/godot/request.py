"""What the launcher tells the process that it starts: a request, a folder, and when to close."""

import _thread
import json
import os
import time
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any

from viska_sat.systems.terminal import wait_for_end_of_input

_VARIABLE = "VISKA_SAT_LAUNCH"


def write_request(request: Mapping[str, object], path: Path) -> dict[str, str]:
    """Return the environment variables that lead the engine to the request."""
    message = {"request": dict(request), "folder": os.getcwd()}
    path.write_text(json.dumps(message, default=os.fspath), encoding="utf-8")
    return {_VARIABLE: str(path)}


@cache
def _message() -> dict[str, Any]:
    # Taken out of the environment, so that no child process takes it for its own.
    path = os.environ.pop(_VARIABLE, None)
    return dict(json.loads(Path(path).read_bytes())) if path else {}


def launch_request() -> dict[str, Any]:
    """Inside the engine: what `open_window` was given, or {} if Godot was started otherwise."""
    return dict(_message().get("request", {}))


def follow_launcher() -> None:
    """Inside the engine: work in the launcher's folder, and close when it asks or dies."""
    if message := _message():
        os.chdir(message["folder"])  # Godot has moved into the project's
        _thread.start_new_thread(_quit_when_input_ends, ())


def give_up() -> None:
    """Inside the engine: end with exit code 1, if a launcher is there to show the reason."""
    if _message():
        _thread.start_new_thread(_quit, (1,))


def _quit_when_input_ends() -> None:
    wait_for_end_of_input()
    _quit(0)


def _quit(code: int) -> None:
    from viska_sat.godot.binding.interface import engine
    from viska_sat.godot.binding.values import singleton

    while engine.running:
        if tree := singleton("Engine").call("get_main_loop"):
            tree.call("call_deferred", "quit", code)  # which is safe from any thread
            return
        time.sleep(0.05)
