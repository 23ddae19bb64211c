"""A class for the engine to call, which uses every part of the binding."""

from array import array
from typing import Any

from viska_sat.godot.binding.classes import GodotClass, GodotObject, Signal, exported, hint, method
from viska_sat.godot.binding.values import singleton

VALUES = [
    *(None, True, False, 0, -1, 2**63 - 1, -(2**63), 0.1, 0.5, float("inf")),
    *("", "a", "ab", "abc", "abcd", "¬x₁ ∨ 𝔁 %s [b]", b"", b"\0\xff\1"),
    *([], {}, [1, [2.5, ["x", None]]], {"a": {1: [b"z"]}, 2: True}),
    *(array("f"), array("f", [1.5, -2]), array("i", [-(2**31), 7])),
    *(array("q", [2**40]), array("d", [0.1])),
]
journal = []


class Probe(GodotClass, base="Control"):
    pinged = Signal(depth=int, text=str)

    def __init__(self):
        self._speed = 2.0
        self._kept = None

    @exported
    @hint(limits=(0.5, 60, 0.5))
    def speed(self) -> float:
        return self._speed

    @speed.setter
    def speed(self, value: float) -> None:
        journal.append(f"speed {value!r}")
        self._speed = value

    @exported
    def answer(self) -> int:
        return 42

    @method
    def echo(self, value: Any) -> Any:
        return value

    @method
    def spell(self, value: Any) -> str:
        return repr(value)

    @method
    def typed(
        self, a: bool, b: int, c: float, d: str, e: bytes, f: list[int], g: dict[str, int]
    ) -> dict[str, object]:
        return {"seen": repr((a, b, c, d, e, f, g))}

    @method
    def scaled(self, value: float, factor: int = 2, unit: str = "px") -> str:
        return f"{value * factor}{unit}"

    @method
    def positive(self, value: int) -> bool:
        return value > 0

    @method
    def values_that_change(self) -> list[str]:
        """Send each value through the engine and back."""
        return [repr(each) for each in VALUES if repr(self.call("echo", each)) != repr(each)]

    @method
    def awkward_text(self) -> str:
        return "a\0b\udc80c"

    @method
    def numpy_scalars(self) -> Any:
        import numpy

        return [numpy.int32(1), numpy.float32(0.5), numpy.True_]

    @method
    def three(self) -> float:
        return 3

    @method
    def ping(self, depth: int) -> int:
        self.pinged.emit(depth, f"depth {depth}")
        return depth

    @method
    def keep(self, thing: GodotObject | None) -> None:
        self._kept = thing

    @method
    def kept_class(self) -> str:
        try:
            return self._kept.call("get_class")
        except ReferenceError:
            return "freed"

    @method
    def keep_for_ever(self, thing: GodotObject) -> None:
        VALUES.append(thing)

    @method
    def wrong_calls(self) -> list[str]:
        messages = []
        for call in (
            ["nonsense"],
            ["set_name"],
            ["set_process", [1]],
            ["echo", {1}],
            ["echo", 2**64],
        ):
            try:
                self.call(*call)
            except (TypeError, OverflowError) as error:
                messages.append(str(error))
        return messages

    @method
    def frames_drawn(self) -> int:
        return singleton("Engine").call("get_process_frames")

    @method
    def explode(self) -> int:
        raise RuntimeError("on purpose")

    @method
    def journal(self) -> list[str]:
        entries = list(dict.fromkeys(journal))
        journal.clear()
        return entries

    def _ready(self):
        journal.append("ready")

    def _process(self, delta):
        journal.append(f"process {0 < delta < 60}")

    def _input(self, event):
        journal.append(f"accept {event.call('is_action_pressed', 'ui_accept')}")

    def _exit_tree(self):
        journal.append("exit")

    def _freed(self):
        journal.append(f"freed {self.node.is_valid()}")

    def _failed(self, error):
        journal.append(f"failed {error}")
