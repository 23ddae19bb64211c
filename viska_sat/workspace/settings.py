"""How the window looks, and the files opened lately: remembered from one start to the next.

A damaged file loses only the settings that cannot be read, and none can stop the window.
"""

import json
import os
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from viska_sat.errors import ViskaError
from viska_sat.files import whole_file
from viska_sat.workspace.user_files import settings_path

VERSION = 1
ZOOMS = (0.6, 2.0)
MOST_RECENT = 8
_MOST_BYTES = 2**16


def _is_number(value: object, least: float, most: float) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool) and least <= value <= most


_IS_VALID: dict[str, Callable[[Any], bool]] = {
    "light": lambda light: isinstance(light, bool),
    "zoom": lambda zoom: _is_number(zoom, *ZOOMS),
    "splits": lambda splits: (
        isinstance(splits, dict) and all(_is_number(at, -10_000, 10_000) for at in splits.values())
    ),
    "recent": lambda recent: (
        isinstance(recent, list) and all(isinstance(path, str) for path in recent)
    ),
}


@dataclass
class Settings:
    light: bool = False
    zoom: float = 1.0
    #: How far each gap between panels was dragged, by its name.
    splits: dict[str, int] = field(default_factory=dict)
    recent: list[str] = field(default_factory=list)
    #: Only the whole window remembers: a scene of someone's own leaves the file alone.
    _remembered: bool = False

    def restore(self) -> None:
        self._remembered = True
        stored = _read()
        for name, is_valid in _IS_VALID.items():
            if stored["version"] == VERSION and is_valid(stored.get(name)):
                setattr(self, name, stored[name])

    def change(self, **values: object) -> None:
        """Only these are written, so that neither a flag nor another window's choice is stored."""
        for name, value in values.items():
            setattr(self, name, value)
        if self._remembered and (stored := _read())["version"] == VERSION:
            with suppress(OSError, ViskaError):
                settings_path().parent.mkdir(parents=True, exist_ok=True)
                with whole_file(settings_path()) as stream:
                    stream.write(json.dumps(stored | values, indent=2).encode() + b"\n")

    def note_opened(self, path: str) -> None:
        path, stored = os.path.abspath(path), _read().get("recent") if self._remembered else None
        earlier = stored if _IS_VALID["recent"](stored) and stored else self.recent
        self.change(recent=list(dict.fromkeys([path, *earlier]))[:MOST_RECENT])


def _read() -> dict[str, Any]:
    with suppress(OSError, ValueError, RecursionError), settings_path().open("rb") as stream:
        stored = json.loads(stream.read(_MOST_BYTES))
        if isinstance(stored, dict) and _is_number(stored.get("version"), VERSION, 1000):
            return stored
    return {"version": VERSION}
