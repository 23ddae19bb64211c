"""What crossing between Python and Godot costs, and whether memory stays flat.

python -m benchmarks.binding [FRAMES]

Each frame of a headless engine runs `_process` and `_input` in Python, emits a signal, and
fetches eight dictionaries of 50 KB of floats and twenty strings each. The baseline is GDScript
making its own copies of the same dictionaries.
"""

import os
import subprocess
import sys
import tempfile
from array import array
from pathlib import Path

from viska_sat.godot.binding.classes import GodotClass, GodotObject, Signal, method
from viska_sat.godot.engine.find import ensure_engine
from viska_sat.godot.engine.project import add_to_project


class Source(GodotClass, base="Control"):
    stepped = Signal(step=int, sentence=str)

    def __init__(self) -> None:
        self._step = 0
        self._floats = array("f", range(12_500))

    @method
    def picture(self, panel: str, width: float) -> dict[str, object]:
        labels = [f"¬x{self._step + index}" for index in range(20)]
        return {"panel": panel, "width": width, "floats": self._floats, "labels": labels}

    @method
    def memory(self) -> list[int]:
        """Resident kilobytes, and the number of blocks that Python has allocated."""
        pages = int(Path("/proc/self/statm").read_text().split()[1])
        return [pages * os.sysconf("SC_PAGE_SIZE") // 1024, sys.getallocatedblocks()]

    def _process(self, delta: float) -> None:
        self._step += 1
        self.stepped.emit(self._step, f"Step {self._step}")

    def _input(self, event: GodotObject) -> None:
        event.call("is_action_pressed", "ui_accept")


def main() -> int:
    frames = int(sys.argv[1]) if sys.argv[1:] else 100_000
    script = Path(__file__).resolve().with_suffix(".gd")
    variables = {"PYTHONPATH": str(script.parent), "VISKA_SAT_CLASSES": "binding:Source"}
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "project.godot").write_text("config_version=5\n")
        add_to_project(Path(folder))
        options = ["--headless", "--no-header", "--fixed-fps", "60", "--path", folder]
        return subprocess.call(
            [ensure_engine().program, *options, "--script", script, "--", str(frames)],
            stdin=subprocess.DEVNULL,
            env={**os.environ, **variables},
        )


if __name__ == "__main__":
    sys.exit(main())
