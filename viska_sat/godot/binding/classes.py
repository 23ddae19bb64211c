"""How a Godot class is written in Python. Importing this needs no engine.

class Counter(GodotClass, base="Node"):
    changed = Signal(count=int)

    @method
    def add(self, amount: int = 1) -> int: ...

    @exported
    @hint(limits=(0, 100, 1))
    def count(self) -> int: ...

    @count.setter
    def count(self, value: int) -> None: ...
"""

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple, TypeVar

from viska_sat.godot.binding.values import GodotObject

__all__ = ["GodotClass", "GodotObject", "Signal", "exported", "hint", "method"]

_Function = TypeVar("_Function", bound=Callable[..., Any])

HINT_RANGE, HINT_ENUM, HINT_GLOBAL_FILE = 1, 2, 15


class GodotClass:
    """The Python half of a node. Define `_ready`, `_process`, `_input` and the like as needed.

    The editor makes one instance to learn the default values, so `__init__` starts nothing.
    """

    godot_base: ClassVar[str]
    node: GodotObject  # the engine's half; set before `__init__` runs

    def __init_subclass__(cls, base: str | None = None) -> None:
        if base is not None:
            cls.godot_base = base

    def call(self, name: str, *arguments: object) -> Any:
        return self.node.call(name, *arguments)

    def _freed(self) -> None:
        """The node is being destroyed, and can no longer be called."""

    def _failed(self, error: Exception) -> None:
        """`error` escaped from a call by the engine, and has been logged."""


class Signal:
    """Declares a signal by the names and types of its arguments."""

    def __init__(self, /, **arguments: Any) -> None:
        self.arguments = arguments

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name

    def __get__(self, instance: GodotClass, owner: type) -> "BoundSignal":
        return BoundSignal(instance, self.name)


class BoundSignal(NamedTuple):
    owner: GodotClass
    name: str

    def emit(self, *arguments: object) -> None:
        self.owner.call("emit_signal", self.name, *arguments)


def method(function: _Function) -> _Function:
    """Make a method callable from GDScript, with the types of its annotations."""
    function.__dict__["is_godot_method"] = True
    return function


if TYPE_CHECKING:
    # Type checkers understand getter and setter pairs only under this name.
    from builtins import property as exported
else:

    class exported(property):
        """A property that the inspector shows and a scene stores. It needs a setter for that."""


def hint(
    *,
    file: str | None = None,
    choices: Sequence[str] | None = None,
    limits: tuple[float, float, float] | None = None,
) -> Callable[[_Function], _Function]:
    """Below `@exported`: edit it as a file ("*.cnf,*.gz"), a choice, or (least, most, step)."""

    def mark(getter: _Function) -> _Function:
        if file is not None:
            getter.__dict__["godot_hint"] = (HINT_GLOBAL_FILE, file)
        elif choices is not None:
            getter.__dict__["godot_hint"] = (HINT_ENUM, ",".join(choices))
        elif limits is not None:
            getter.__dict__["godot_hint"] = (HINT_RANGE, ",".join(map(str, limits)))
        return getter

    return mark
