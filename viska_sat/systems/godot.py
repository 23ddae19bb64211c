"""Godot's download for each system, and what it takes to load Python into it."""

import platform
import sys
from pathlib import PureWindowsPath
from typing import TYPE_CHECKING, NamedTuple

from viska_sat.errors import ViskaError

if TYPE_CHECKING:
    import ssl

GODOT_RELEASE = "4.6.3-stable"
OLDEST_GODOT = (4, 4)


class Release(NamedTuple):
    """One official download of Godot."""

    archive: str
    program: str  # its path inside the archive


def _release(archive: str, program: str) -> Release:
    stem = f"Godot_v{GODOT_RELEASE}_"
    return Release(f"{stem}{archive}.zip", program.format(stem))


# These names must agree with addons/viska_sat/viska_sat.gdextension.
LOADER_NAMES = {"win32": "loader.dll", "darwin": "loader.dylib", "linux": "loader.so"}

_MACOS = _release("macos.universal", "Godot.app/Contents/MacOS/Godot")
RELEASES = {
    ("linux", "x86_64"): _release("linux.x86_64", "{}linux.x86_64"),
    ("linux", "aarch64"): _release("linux.arm64", "{}linux.arm64"),
    ("darwin", "x86_64"): _MACOS,
    ("darwin", "arm64"): _MACOS,
    # Only the console wrapper passes the engine's output on.
    ("win32", "amd64"): _release("win64.exe", "{}win64_console.exe"),
    ("win32", "arm64"): _release("windows_arm64.exe", "{}windows_arm64_console.exe"),
}


def loader_name() -> str:
    return LOADER_NAMES.get(sys.platform, LOADER_NAMES["linux"])


def check_python_can_be_loaded(python_home: str) -> None:
    if "windowsapps" in PureWindowsPath(python_home.lower()).parts:
        raise ViskaError(
            "Windows lets no other program load the Microsoft Store's Python, so the window "
            "cannot use it. Install Python from python.org, and ViskaSAT with that."
        )


def trusted_certificates() -> "ssl.SSLContext":
    """The system's. Left to itself, python.org's Python for macOS trusts nobody."""
    import ssl

    if sys.platform == "linux":
        return ssl.create_default_context()
    import truststore

    context: ssl.SSLContext = truststore.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
    return context


def release_for_this_machine() -> Release:
    system, machine = sys.platform, platform.machine().lower()
    if (system, machine) not in RELEASES:
        raise ViskaError(f"there is no official Godot download for {system} on {machine}")
    return RELEASES[system, machine]
