"""Whether there is a screen to open a window on."""

import os
import re
import socket
import sys


def has_display() -> bool:
    return why_no_display() is None


def why_no_display() -> str | None:
    if sys.platform in ("win32", "darwin") or os.environ.get("WAYLAND_DISPLAY"):
        return None
    display = os.environ.get("DISPLAY")
    if not display:
        return "neither DISPLAY nor WAYLAND_DISPLAY is set"
    # A terminal multiplexer often keeps the DISPLAY of a desktop that has ended.
    if local := re.fullmatch(r":(\d+)(\.\d+)?", display):
        path = f"/tmp/.X11-unix/X{local[1]}"
        if not (_answers(path) or _answers(f"\0{path}")):
            return f"DISPLAY is {display}, but no X server answers there"
    return None


def _answers(address: str) -> bool:
    if sys.platform == "win32":
        return False
    with socket.socket(socket.AF_UNIX) as connection:
        connection.settimeout(5)
        return connection.connect_ex(address) == 0
