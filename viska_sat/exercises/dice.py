"""Random numbers that stay the same in every version of Python, which `random` does not promise."""

import unicodedata
from collections.abc import Sequence
from hashlib import sha256
from typing import TypeVar

T = TypeVar("T")


class Dice:
    """Each throw is the SHA-256 of the one before."""

    def __init__(self, seed: str) -> None:
        self._digest = unicodedata.normalize("NFC", seed).encode(errors="backslashreplace")

    def below(self, count: int) -> int:
        self._digest = sha256(self._digest).digest()
        return int.from_bytes(self._digest[:8], "big") % count

    def some(self, items: Sequence[T], count: int) -> list[T]:
        left = list(items)
        return [left.pop(self.below(len(left))) for _ in range(min(count, len(left)))]
