# cython: boundscheck=False, wraparound=False, initializedcheck=False, annotation_typing=False
"""The compiled inner loop of reading DIMACS: numbers, blanks and plain comments.

It stops at anything else and leaves that to `dimacs.py`. Types are in `scanner.pxd`.
"""

from array import array

import cython


class Scanner:
    """Gathers clauses, packed as in `Cnf`, from pieces of text that end between two words."""

    def __init__(self, most_variables: int, wants_names: bool) -> None:
        self.literals = array("i")
        self.offsets = array("q", [0])
        #: The places in `literals` where a clause goes on in a new line.
        self.line_breaks = array("q")
        self.line = 1
        self.highest = 0
        #: Whether there are literals after the last 0.
        self.is_open = False
        self.first_break_line = self.first_empty_line = self.last_line = 0
        self._most_variables = most_variables
        self.wants_names = wants_names
        #: Whether to stop at every comment.
        self.wants_comments = False
        self._make_room(0)

    def scan(self, piece: bytes, at: int) -> int:
        """Read from `at`. Give the place of the first word not understood, or the piece's end."""
        end = len(piece)
        if end // 2 + 1 > len(self._new_literals):
            self._make_room(end // 2 + 1)
        self._literal_count = self._offset_count = self._break_count = 0
        text, base = piece, len(self.literals)
        with cython.nogil:
            stop = self._numbers(text, at, end, base)
        if self._literal_count:
            self.literals.frombytes(self._scratch[0][: 4 * self._literal_count])
        if self._offset_count:
            self.offsets.frombytes(self._scratch[1][: 8 * self._offset_count])
        if self._break_count:
            self.line_breaks.frombytes(self._scratch[2][: 8 * self._break_count])
        return stop

    def _make_room(self, words: int) -> None:
        self._scratch = [memoryview(bytearray(size * (words + 1))) for size in (4, 8, 8)]
        self._new_literals = self._scratch[0].cast("i")
        self._new_offsets = self._scratch[1].cast("q")
        self._new_breaks = self._scratch[2].cast("q")

    def _numbers(self, text: bytes, at: int, end: int, base: int) -> int:
        # A bytes object ends with a NUL, which stops every loop here at `end`.
        count = 0
        while True:
            byte = text[at]
            if byte == ord(" ") or byte == ord("\t"):
                at += 1
                continue
            if byte == ord("\n"):
                self.line += 1
                at += 1
                continue
            start = at
            if byte | 32 == ord("c") and (
                self.line != self.last_line or (not self.is_open and text[at + 1] == ord(" "))
            ):
                at = _line_end(text, at, end)
                if (
                    at == end
                    or self.wants_comments
                    or _may_say_something(text, start + 1, at, self.wants_names)
                ):
                    at = start
                    break
                continue

            negative = byte == ord("-")
            if negative or byte == ord("+"):
                at += 1
            digits, number = at, 0
            while ord("0") <= text[at] <= ord("9") and number <= self._most_variables:
                number = 10 * number + (text[at] - ord("0"))
                at += 1
            byte = text[at]
            if (
                at == digits
                or number > self._most_variables
                or (negative and number == 0)
                or not (byte == ord(" ") or byte == ord("\n") or byte == ord("\t") or at == end)
            ):
                at = start
                break

            if number == 0:
                if not self.is_open and self.first_empty_line == 0:
                    self.first_empty_line = self.line
                self._new_offsets[self._offset_count] = base + count
                self._offset_count += 1
            else:
                if self.is_open and self.line != self.last_line:
                    self._new_breaks[self._break_count] = base + count
                    self._break_count += 1
                    if self.first_break_line == 0:
                        self.first_break_line = self.last_line
                self.highest = max(self.highest, number)
                self._new_literals[count] = -number if negative else number
                count += 1
            self.is_open = number != 0
            self.last_line = self.line
        self._literal_count = count
        return at


def _line_end(text: bytes, at: int, end: int) -> int:
    while at < end and text[at] != ord("\n"):
        at += 1
    return at


def _may_say_something(text: bytes, at: int, end: int, wants_names: bool) -> bool:
    """Whether a comment, from after its `c`, may hold notes, a name or a puzzle."""
    while text[at] == ord(" ") or text[at] == ord("\t"):
        at += 1
    if _begins(text, at, ord("v"), ord("i"), ord("s")):
        return True
    if not wants_names:
        return False
    if _begins(text, at, ord("v"), ord("a"), ord("r")):
        return True
    if _begins(text, at, ord("p"), ord("u"), ord("z")):
        return True
    if ord("1") <= text[at] <= ord("9"):
        while at < end and not (ord("a") <= text[at] | 32 <= ord("z") or text[at] > 127):
            at += 1
        return at < end
    if text[at] > 127:
        return True
    # A symbol of CBMC's holds `::` or `#`.
    while at < end and text[at] != ord(" "):
        if text[at] == ord("#") or (text[at] == ord(":") and text[at + 1] == ord(":")):
            return True
        at += 1
    return False


def _begins(text: bytes, at: int, first: int, second: int, third: int) -> bool:
    """`| 32` is lower case."""
    return text[at] | 32 == first and text[at + 1] | 32 == second and text[at + 2] | 32 == third
