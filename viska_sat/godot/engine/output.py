"""Passes the engine's output on to the terminal, without its harmless chatter."""

import re
from collections.abc import Iterable, Iterator

_CHATTER = re.compile(
    r"Godot Engine v\d"
    r"|(OpenGL|Vulkan|Metal|D3D12) (API )?\d.* - Using Device"
    r"|WARNING: Could not set V-Sync mode"
    r"|WARNING: Started the engine as `root`"
)
_COLOUR = re.compile(r"\x1b\[[\d;]*m")


def without_chatter(lines: Iterable[str]) -> Iterator[str]:
    dropping = False
    for line in lines:
        plain = _COLOUR.sub("", line)
        # A message goes on with a blank line, or with the place in the engine that it is from.
        continues = not plain.strip() or plain.lstrip().startswith("at: ")
        dropping = bool(_CHATTER.match(plain)) or (dropping and continues)
        if not dropping:
            yield line
