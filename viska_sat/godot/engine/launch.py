"""Starts Godot on our project, after setting up whatever is missing."""

import re
import subprocess
import sys
import tempfile
import threading
from collections.abc import Mapping, Sequence
from contextlib import nullcontext, suppress
from pathlib import Path
from typing import IO, TextIO

from viska_sat.errors import ViskaError
from viska_sat.godot.engine.find import ensure_engine
from viska_sat.godot.engine.output import without_chatter
from viska_sat.godot.engine.project import prepare_project
from viska_sat.godot.request import launch_request, write_request
from viska_sat.systems.display import has_display, why_no_display
from viska_sat.systems.processes import OWN_GROUP, ending, has_crashed, wait_for
from viska_sat.systems.stopping import stoppable

__all__ = ["has_display", "launch_request", "open_editor", "open_window", "try_extension"]

CLOSING_TIME = 5  # seconds that the window gets to close before it is killed


def open_window(request: Mapping[str, object]) -> int:
    """Run the main scene until it closes, and return the engine's exit code.

    The scene reads `request` with `launch_request`. Its key "resolution" sets the window's size.
    """
    options = []
    if resolution := request.get("resolution"):
        if not re.fullmatch(r"[1-9]\d{1,3}x[1-9]\d{1,3}", str(resolution)):
            raise ViskaError(f"a resolution looks like 1280x720, not {resolution}")
        options = ["--resolution", str(resolution)]
    command, environment = _prepare(None)
    with tempfile.TemporaryDirectory(prefix="viska-sat-", ignore_cleanup_errors=True) as folder:
        environment |= write_request(request, Path(folder, "request.json"))
        return _run([*command, *options], environment)


def open_editor(project: Path | None = None) -> int:
    """Open `project`, or else ours, in the Godot editor."""
    command, environment = _prepare(project)
    # Straight on the terminal: a scene started with F5 may outlive the editor, and a pipe.
    return subprocess.call([*command, "--editor"], stdin=subprocess.DEVNULL, env=environment)


def try_extension() -> None:
    """Start the engine without a window, and raise unless it knows our class."""
    project = prepare_project()
    script = Path(__file__).with_name("self_test.gd")
    try:
        done = subprocess.run(
            [ensure_engine().program, "--headless", "--path", project, "--script", script],
            stdin=subprocess.DEVNULL,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            timeout=120,
        )
    except (OSError, subprocess.TimeoutExpired) as error:
        raise ViskaError(f"Godot does not run: {error}") from error
    if done.returncode:
        complaint = "".join(without_chatter(done.stderr.splitlines(keepends=True)))
        raise ViskaError(f"Godot cannot run the add-on. It says:\n{complaint.rstrip()}")


def _prepare(project: Path | None) -> tuple[list[str], dict[str, str]]:
    """The command that runs the project, and its environment."""
    if reason := why_no_display():
        raise ViskaError(f"there is no display: {reason}")
    project = project or prepare_project()  # first, as it fails sooner than a download
    engine = ensure_engine()
    command = [str(engine.program), "--path", str(project), "--audio-driver", "Dummy"]
    return command, engine.environment()


def _run(command: Sequence[str], environment: Mapping[str, str]) -> int:
    try:
        # In a group of its own, Ctrl-C reaches only us. The end of its input closes it.
        process = subprocess.Popen(
            command,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            env=environment,
            encoding="utf-8",
            errors="replace",
            **OWN_GROUP,
        )
    except OSError as error:
        raise ViskaError(f"cannot start {command[0]}: {error.strerror}") from error
    relays = [
        threading.Thread(target=_relay, args=pair, daemon=True)
        for pair in ((process.stdout, sys.stdout), (process.stderr, sys.stderr))
    ]
    for relay in relays:
        relay.start()
    code = _wait(process)
    for relay in relays:
        relay.join(timeout=1)  # a browser opened from the window may still hold the pipe
    if has_crashed(code):
        raise ViskaError(f"Godot was ended by {ending(code)}")
    return code


def _wait(process: "subprocess.Popen[str]") -> int:
    assert process.stdin is not None
    on_main_thread = threading.current_thread() is threading.main_thread()
    with stoppable() if on_main_thread else nullcontext():
        with suppress(KeyboardInterrupt), process.stdin:
            return wait_for(process)
        with suppress(KeyboardInterrupt, subprocess.TimeoutExpired):
            return process.wait(CLOSING_TIME)
        process.kill()
        return process.wait()


def _relay(source: IO[str], target: TextIO) -> None:
    with source:
        for line in without_chatter(source):
            with suppress(OSError, UnicodeError):  # keep reading, or the engine would block
                print(line, end="", file=target, flush=True)
