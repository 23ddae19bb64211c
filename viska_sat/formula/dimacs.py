"""Reading DIMACS CNF as people really have it: the header, comments, and slips worth a warning."""

import re
import sys
from array import array
from collections.abc import Iterable

from viska_sat.formula.cnf import MAX_CLAUSES, MAX_LITERALS, MAX_VARIABLES, Cnf, FormulaError
from viska_sat.formula.comments import NOTES_WORD, Comments
from viska_sat.formula.origin import with_notes, with_sections
from viska_sat.formula.packed import drop_repeats
from viska_sat.formula.problem import Problem
from viska_sat.formula.scanner import Scanner
from viska_sat.formula.sections import Headings
from viska_sat.formula.source import decoded
from viska_sat.systems.storage import physical_memory

# What slides, word processors and old editors put in place of a minus sign and a blank.
_TYPOGRAPHY = str.maketrans(
    dict.fromkeys("\u2212\u2010\u2011\u2012\u2013\u2014\ufe63\uff0d", "-")
    | dict.fromkeys("\v\f\x1a\xa0\u202f\u205f\u2060\u3000\ufeff", " ")
    | dict.fromkeys(map(chr, range(0x2000, 0x200C)), " ")
    | {chr(0xFF10 + digit): str(digit) for digit in range(10)}
)


def read_dimacs(pieces: Iterable[bytes], title: str, *, strict: bool, most_names: int) -> Problem:
    """The pieces are as `source.in_pieces` cuts them. Names are read until there are enough."""
    reader = _Reader(title, strict, most_names)
    for piece in pieces:
        reader.feed(piece)
    return reader.finish()


class _Reader:
    def __init__(self, title: str, strict: bool, most_names: int) -> None:
        self.title, self.strict, self.most_names = title, strict, most_names
        self.scanner = Scanner(MAX_VARIABLES, most_names > 0)
        self.comments, self.headings = Comments(), Headings()
        self.scanner.wants_comments = most_names == sys.maxsize
        # No solver could hold a copy of more, and the system would end us without a word.
        self.most_bytes = physical_memory() // 2
        self.warnings: list[str] = []
        self.header_line = self.stated_variables = self.stated_clauses = 0
        self.end_mark_line = 0
        self.has_ignored_text = False
        self.in_long_comment = False

    def feed(self, piece: bytes) -> None:
        scanner, at = self.scanner, 0
        if not piece.isascii() and b"c" not in piece.lower():
            # With no comment to keep as it is, the commonest two are mended for the scanner.
            piece = piece.replace("\xa0".encode(), b" ").replace("\u2212".encode(), b"-")
        if self.in_long_comment:
            at = _line_end(piece, 0)
            self.in_long_comment = at == len(piece)
        while not self.end_mark_line and (at := scanner.scan(piece, at)) < len(piece):
            starts_line = scanner.last_line != scanner.line
            if (
                scanner.wants_names
                and starts_line
                and (end := self.comments.add_run(piece, at)) > at
            ):
                scanner.line += piece.count(b"\n", at, end)
                at = end
                continue
            end = _line_end(piece, at)
            is_comment = self._rest_of_line(
                piece[piece.rfind(b"\n", 0, at) + 1 : at], piece[at:end]
            )
            self.in_long_comment = is_comment and end == len(piece)
            at = end
        scanner.wants_names = len(self.comments) < self.most_names
        scanner.wants_comments &= not self.headings.are_too_many
        if self.end_mark_line:
            self._after_end_mark(piece[at:])
        if len(scanner.literals) > MAX_LITERALS or len(scanner.offsets) > MAX_CLAUSES + 1:
            raise self._error(
                f"past the limit of {MAX_CLAUSES:,} clauses or {MAX_LITERALS:,} literals",
                scanner.line,
            )
        if 4 * len(scanner.literals) + 8 * len(scanner.offsets) > self.most_bytes:
            raise self._error("past the limit of half this machine's memory", scanner.line)

    def _rest_of_line(self, before: bytes, rest: bytes) -> bool:
        """Take over where the scanner stopped. True if the line ends in a comment."""
        scanner = self.scanner
        text = decoded(rest)
        stop = 0
        if rest[0] not in b"cC":
            plain = text.translate(_TYPOGRAPHY).encode()
            stop = len(plain[: scanner.scan(plain, 0)].decode())
        if stop == len(text):
            return False
        text, column = text[stop:], len(before) + stop + 1
        starts_line = scanner.last_line != scanner.line
        if text[0] in "cC" and (starts_line or (not scanner.is_open and not text[1:2].strip())):
            known = len(self.comments)
            if scanner.wants_names or NOTES_WORD in text:
                self.comments.add(text[1:])
            is_name = len(self.comments) > known
            if scanner.wants_comments and starts_line and not (scanner.is_open or is_name):
                self.headings.add(len(scanner.literals), text[1:])
        elif text[0] == "%" and self._is_end_mark(text):
            self.end_mark_line = scanner.line
        elif text[0] in "pP" and starts_line:
            self._header(text.translate(_TYPOGRAPHY))
            return False
        elif not text.startswith(("%", "#", "//")) or text.startswith("#variable"):
            from viska_sat.formula.diagnosis import diagnose_word

            cause = diagnose_word(text.translate(_TYPOGRAPHY), starts_line)
            raise self._error(cause, scanner.line, column)
        return True

    def _is_end_mark(self, text: str) -> bool:
        """SATLIB ends its files with `%`, but elsewhere that sign begins a comment."""
        if self.header_line and len(self.scanner.offsets) - 1 == self.stated_clauses:
            return True
        return self.scanner.last_line > 0 and text[1:].strip() in ("", "0")

    def _after_end_mark(self, text: bytes) -> None:
        if self.has_ignored_text:
            return
        lines = (line.strip(b"0% \t\x1a") for line in text.split(b"\n"))
        if any(line and line[0] not in b"cC" for line in lines):
            self.has_ignored_text = True
            self._warn("% ends the formula, so the text after it is ignored", self.end_mark_line)

    def _header(self, text: str) -> None:
        line = self.scanner.line
        words = text.split()
        # A program that counts in floating point writes `2.0`.
        counts, rest = [re.sub(r"\.0*$", "", word) for word in words[2:4]], words[4:]
        if (
            [word.lower() for word in words[:2]] != ["p", "cnf"]
            or len(counts) < 2
            or not all(count.isascii() and count.isdigit() for count in counts)
            or (rest and rest[-1] != "0" and rest[0] not in ("c", "#", "//"))
        ):
            from viska_sat.formula.diagnosis import diagnose_header

            raise self._error(diagnose_header(words), line, 1)
        if self.header_line:
            raise self._error(
                f"a second header (the first is on line {self.header_line}); "
                "were two files joined?",
                line,
                1,
            )
        limits = {"variables": MAX_VARIABLES, "clauses": MAX_CLAUSES}
        for count, (what, limit) in zip(counts, limits.items(), strict=True):
            if len(count) > 30 or int(count) > limit:
                raise self._error(f"{count:.30} {what} is past the limit of {limit:,}", line, 1)
        if counts != words[2:4]:
            self._warn(f"the header's counts are read as {' and '.join(counts)}", line)
        if self.scanner.last_line:
            self._warn("the header should come before the clauses", line)
        self.header_line = line
        self.headings.pass_header()
        self.stated_variables, self.stated_clauses = map(int, counts)
        if rest == ["0"] and self.stated_clauses:
            self._warn("the 0 at the end of the header is ignored", line)
        elif rest:
            self._rest_of_line(b"", " ".join(rest).encode())

    def finish(self) -> Problem:
        scanner = self.scanner
        if not self.header_line:
            if not scanner.last_line:
                raise FormulaError(f"{self.title} is empty: it has no header and no clauses")
            if ".wcnf" in self.title.lower():
                raise self._error("weighted MaxSAT (WCNF) is not supported, only plain CNF")
            self._warn("there is no `p cnf VARIABLES CLAUSES` header")
        elif scanner.highest > self.stated_variables:
            self._warn(
                f"the header says {_count(self.stated_variables, 'variable')}, "
                f"but the clauses use variable {scanner.highest}",
                self.header_line,
            )
        offsets = self._clause_ends()
        num_vars = max(self.stated_variables, scanner.highest)
        sections = self.headings.sections(offsets)
        drop_repeats(scanner.literals, offsets, scanner.highest)
        cnf = Cnf.from_packed(scanner.literals, offsets, num_vars)
        names = with_notes(self.comments.names(num_vars), self.comments.notes, cnf)
        names = with_sections(names, sections, cnf)
        return Problem(cnf, self.title, names, self.comments.puzzle, tuple(self.warnings))

    def _clause_ends(self) -> "array[int]":
        """Zeros end clauses. Where some are missing or stray, the header's count is the judge."""
        scanner = self.scanner
        offsets, breaks = scanner.offsets, scanner.line_breaks
        stated = self.stated_clauses if self.header_line else None
        has_zeros = len(offsets) > 1
        if scanner.is_open:
            offsets.append(len(scanner.literals))
        if len(offsets) - 1 == stated:
            return offsets

        def ends_empty() -> bool:
            return len(offsets) > 1 and offsets[-1] == offsets[-2]

        if breaks and (not has_zeros or len(offsets) - 1 + len(breaks) - ends_empty() == stated):
            self._warn(
                "the 0 that ends a clause is missing; each line is taken as a clause",
                scanner.first_break_line,
            )
            offsets, breaks = array("q", sorted(offsets + breaks)), array("q")
        elif scanner.is_open and stated is not None and len(offsets) - 1 < stated:
            raise self._error(
                f"the file ends inside clause {len(offsets) - 1:,} of {stated:,}, with no 0; "
                "it seems to be cut short",
                scanner.last_line,
            )
        elif scanner.is_open:
            self._warn("the last clause does not end with 0", scanner.last_line)

        if stated is not None and len(offsets) - 1 > stated and ends_empty():
            self._warn("a lone 0 after the last clause is taken as an end mark", scanner.last_line)
            while len(offsets) - 1 > stated and ends_empty():
                offsets.pop()
        if len(offsets) - 1 != stated:
            self._warn_of_count(len(offsets) - 1, bool(breaks))
        return offsets

    def _warn_of_count(self, found: int, has_breaks: bool) -> None:
        scanner, stated = self.scanner, self.stated_clauses
        if self.header_line:
            self._warn(
                f"the header says {_count(stated, 'clause')}, but the file has {found:,}; "
                + ("it may be cut short" if found < stated else "all of them count"),
                self.header_line,
            )
        if has_breaks and (found < stated or not self.header_line):
            self._warn(
                "no 0 here, so the clause goes on in the next line", scanner.first_break_line
            )
        if scanner.first_empty_line and found > stated:
            self._warn("a lone 0 is an empty clause, which is false", scanner.first_empty_line)

    def _warn(self, cause: str, line: int = 0) -> None:
        error = self._error(cause, line)
        if self.strict:
            raise error
        self.warnings.append(str(error))

    def _error(self, cause: str, line: int = 0, column: int = 0) -> FormulaError:
        place = f"{self.title}, line {line}" if line else self.title
        return FormulaError(f"{place}: {cause}", line, column)


def _line_end(piece: bytes, at: int) -> int:
    end = piece.find(b"\n", at)
    return len(piece) if end < 0 else end


def _count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
