"""Drives the real window on a virtual screen, with real keys and clicks.

with Screen() as screen, Window(screen, "formula.cnf", "--paused") as window:
    window.key("space")
    window.screenshot("window.png")
"""

import ctypes
import os
import re
import shutil
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

from viska_sat.godot.engine.find import ensure_engine
from viska_sat.godot.engine.output import without_chatter
from viska_sat.godot.engine.project import prepare_project
from viska_sat.workspace.user_files import FOLDER_VARIABLE

PATIENCE = 60  # seconds; generous, for a busy machine
TROUBLE = re.compile(r"ERROR|WARNING|Traceback|Exception ignored|leaked|Orphan|handle_crash")
BUTTONS = {"left": 1, "middle": 2, "right": 3}


def wait_until(condition, what, timeout=PATIENCE):
    """Return the first true result of `condition`. `what` may be a function, asked on failure."""
    deadline = time.monotonic() + timeout
    while not (result := condition()):
        assert time.monotonic() < deadline, f"gave up on {what() if callable(what) else what}"
        time.sleep(0.03)
    return result


def assert_clean(log):
    log = "".join(without_chatter(log.splitlines(keepends=True)))
    assert not TROUBLE.search(log), f"the engine reported trouble:\n{log}"


def godot_command(*arguments, project=None):
    """The engine on `project`, or else on ours."""
    return [ensure_engine().program, "--path", project or prepare_project(), *arguments]


class Screen:
    """An Xvfb on a display number of its own."""

    def __init__(self, width=1600, height=900):
        for tool in ("Xvfb", "xdotool", "import"):
            assert shutil.which(tool), f"{tool} is missing; `make test` sets it up"
        command = ["Xvfb", "-displayfd", "1", "-screen", "0", f"{width}x{height}x24"]
        self._process = subprocess.Popen(
            [*command, "-nolisten", "tcp", "-noreset"],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            text=True,
        )
        with self._process.stdout as answer:
            number = answer.readline().strip()
        assert number, "Xvfb did not start"
        self.display = f":{number}"
        self.environment = {**os.environ, "DISPLAY": self.display}
        self.environment.pop("WAYLAND_DISPLAY", None)
        # Godot listens for the close button only if these exist, as under a window manager.
        with self._connection() as (x11, display):
            self._protocols = x11.XInternAtom(display, b"WM_PROTOCOLS", 0)
            self._delete = x11.XInternAtom(display, b"WM_DELETE_WINDOW", 0)

    def run(self, *command, check=True):
        done = subprocess.run(
            [str(part) for part in command],
            env={**self.environment, "LC_ALL": "C.UTF-8"},
            stdin=subprocess.DEVNULL,
            capture_output=True,
            encoding="utf-8",
            timeout=PATIENCE,
        )
        assert not (check and done.returncode), f"{command}: {done.stderr}"
        return done.stdout.rstrip("\n")

    def windows(self, pid):
        """The ids of a process's visible windows, oldest first."""
        found = self.run("xdotool", "search", "--onlyvisible", "--pid", pid, check=False)
        return sorted(map(int, found.split()))

    def ask_to_close(self, window):
        """Send WM_DELETE_WINDOW, as a window manager does for a click on the close button."""
        long = ctypes.c_long
        # XClientMessageEvent: type, serial, sent, display, window, message type, format, data.
        event = (long * 24)(33, 0, 1, 0, window, self._protocols, 32, self._delete)
        with self._connection() as (x11, display):
            x11.XSendEvent(display, long(window), 0, long(0), event)

    @contextmanager
    def _connection(self):
        x11 = ctypes.CDLL("libX11.so.6")
        x11.XOpenDisplay.restype = ctypes.c_void_p
        display = ctypes.c_void_p(x11.XOpenDisplay(self.display.encode()))
        assert display, f"cannot connect to {self.display}"
        yield x11, display
        x11.XCloseDisplay(display)

    def close(self):
        self._process.terminate()
        self._process.wait()

    def __enter__(self):
        return self

    def __exit__(self, *exception):
        self.close()


class ThreadState(NamedTuple):
    name: str
    state: str  # "R" running, "S" asleep
    cpu_seconds: float


def children(pid):
    found = []
    for stat in Path("/proc").glob("[0-9]*/stat"):
        with suppress(OSError):
            if int(stat.read_text().rpartition(")")[2].split()[1]) == pid:
                found.append(int(stat.parent.name))
    return found


class Window:
    """`viska-sat view ARGUMENTS`, or any `command` that is or starts Godot, with a new home."""

    def __init__(self, screen, *arguments, command=None, env=None, cwd=None):
        self.screen = screen
        self._folder = tempfile.TemporaryDirectory(prefix="viska-window-")
        home = Path(self._folder.name)
        self._log = home / "log"
        ensure_engine()  # so that a download does not count against our patience
        settings = {"XDG_CONFIG_HOME": str(home / "config"), "XDG_DATA_HOME": str(home / "data")}
        settings[FOLDER_VARIABLE] = str(home / "user")
        command = command or [sys.executable, "-m", "viska_sat", "view"]
        with self._log.open("wb") as log:
            self.process = subprocess.Popen(
                [str(part) for part in (*command, *arguments)],
                env={**screen.environment, **settings, **(env or {})},
                cwd=cwd,
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
            )
        self.pid = None  # the engine's
        self._final_log = None
        try:
            self.pid, self.id = self.wait_until(self._find, "a window")
            self.move(1, 1)  # with no window manager, keys go to the window under the pointer
            self.screen.run("xdotool", "windowfocus", self.id, check=False)
        except BaseException:
            self.kill()
            raise

    def _find(self):
        for pid in (self.process.pid, *children(self.process.pid)):
            if windows := self.screen.windows(pid):
                return pid, windows[0]
        return None

    def log(self):
        """All that the program has printed."""
        if self._final_log is not None:
            return self._final_log
        return self._log.read_text(encoding="utf-8", errors="replace")

    def wait_until(self, condition, what, timeout=PATIENCE):
        def check():
            assert self.process.poll() is None, f"the program has ended:\n{self.log()}"
            return condition()

        return wait_until(
            check, lambda: f"{what() if callable(what) else what}\n{self.log()}", timeout
        )

    def xdotool(self, *arguments):
        return self.screen.run("xdotool", *arguments)

    def key(self, *keys):
        """Press keys by their X names: "space", "Right", "ctrl+o"."""
        self.xdotool("key", *keys)

    def type(self, text):
        self.xdotool("type", "--", text)

    def move(self, x, y):
        self.xdotool("mousemove", "--window", self.id, round(x), round(y))

    def click(self, x, y, button=1, times=1):
        self.move(x, y)
        self.xdotool("click", "--repeat", times, "--delay", 20, BUTTONS.get(button, button))

    def drag(self, x, y, to_x, to_y, button=1):
        self.move(x, y)
        self.xdotool("mousedown", BUTTONS.get(button, button))
        for part in (0.25, 0.5, 0.75, 1):
            self.move(x + (to_x - x) * part, y + (to_y - y) * part)
        self.xdotool("mouseup", BUTTONS.get(button, button))

    def wheel(self, x, y, notches):
        """Positive notches scroll down."""
        self.click(x, y, 5 if notches > 0 else 4, abs(notches))

    def resize(self, width, height):
        self.xdotool("windowsize", self.id, width, height)

    def title(self):
        return self.xdotool("getwindowname", self.id)

    def wait_for_title(self, pattern, timeout=PATIENCE):
        """Return the match."""
        return self.wait_until(
            lambda: re.search(pattern, self.title()),
            lambda: f"the title {pattern!r}; it is {self.title()!r}",
            timeout,
        )

    def screenshot(self, path):
        self.screen.run("import", "-silent", "-window", self.id, f"png:{path}")
        return Path(path)

    def threads(self):
        """The state of each of the engine's threads, by its native id."""
        states = {}
        for stat in Path(f"/proc/{self.pid}/task").glob("*/stat"):
            with suppress(OSError):
                head, _, tail = stat.read_text().rpartition(")")
                fields = tail.split()
                seconds = (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")
                name = head.partition("(")[2]
                states[int(stat.parent.name)] = ThreadState(name, fields[0], seconds)
        return states

    def cpu_seconds(self):
        return sum(thread.cpu_seconds for thread in self.threads().values())

    def memory(self):
        """Resident bytes."""
        pages = int(Path(f"/proc/{self.pid}/statm").read_text().split()[1])
        return pages * os.sysconf("SC_PAGE_SIZE")

    def close(self):
        """Close as a user does, and insist on a clean end. Return the log."""
        if self.process.poll() is None:
            self.screen.ask_to_close(self.id)
        return self.wait_for_exit()

    def wait_for_exit(self):
        with suppress(subprocess.TimeoutExpired):
            self.process.wait(PATIENCE)
        code = self.process.poll()
        self.kill()
        assert code == 0, f"exit code {code}:\n{self.log()}"
        assert_clean(self.log())
        return self.log()

    def kill(self):
        if self.process.poll() is None:
            for pid in (*children(self.process.pid), self.process.pid):
                with suppress(ProcessLookupError):
                    os.kill(pid, 9)
            self.process.wait()
        self._final_log = self.log()
        self._folder.cleanup()

    def __enter__(self):
        return self

    def __exit__(self, kind, *exception):
        if kind is None:
            self.close()
        else:
            self.kill()
