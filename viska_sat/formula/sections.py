"""The sections of a DIMACS file: each run of clauses under a comment."""

import re
from bisect import bisect_left
from collections.abc import Sequence

from viska_sat.formula.comments import NOTES_WORD, printable

#: With more comments than this, a file has no sections, and is read at full speed.
MOST_COMMENTS = 100_000
_MOST_LETTERS = 200
_RULES = " -=*#_~/+"
_NO_HEADING = re.compile(rf"(?:puzzle v[0-9]|{NOTES_WORD} |var(?:name)? [0-9]|p cnf )")


class Headings:
    def __init__(self) -> None:
        #: By the number of literals before them.
        self._found: dict[int, str] = {}
        self._count = 0

    @property
    def are_too_many(self) -> bool:
        return self._count > MOST_COMMENTS

    def add(self, literals_before: int, comment: str) -> None:
        """Of several lines the first is the heading; but the last, at the top of the file."""
        self._count += 1
        text = printable(comment[: 2 * _MOST_LETTERS]).strip(_RULES)[:_MOST_LETTERS]
        is_heading = any(map(str.isalpha, text)) and not _NO_HEADING.match(text)
        if is_heading and not (literals_before and literals_before in self._found):
            self._found[literals_before] = text

    def pass_header(self) -> None:
        """What stands above the header speaks of the whole file."""
        self._found.pop(0, None)

    def sections(self, offsets: Sequence[int]) -> list[tuple[int, str]]:
        """Each section's first clause and heading."""
        if self.are_too_many:
            return []
        starts = ((bisect_left(offsets, at), text) for at, text in self._found.items())
        return [(clause, text) for clause, text in starts if clause < len(offsets) - 1]
