"""Reads the steps of a DRAT proof, text or binary, plain or packed, as a stream."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from itertools import chain
from typing import IO, NamedTuple

from viska_sat.formula.cnf import Cnf
from viska_sat.formula.source import Source, decoded, in_pieces
from viska_sat.runner.errors import BadProof, ProofIncomplete

MAX_STEP_LITERALS = 2**22
MAX_ADDED_VARIABLES = 1_000_000
_LONGEST_NUMBER = 5  # bytes of a binary literal
_NUMBERS = re.compile(rb"[-0-9\s]*")
_LITERAL = re.compile(rb"-?[0-9]{1,10}")
_OTHER_FORMATS = {
    b"p": "this is a formula, not a proof",
    b"o": "this looks like FRAT; only DRAT can be played",
    b"a": "this looks like FRAT; only DRAT can be played",
    b"pseudo-Boolean": "this is a VeriPB proof; only DRAT can be played",
    b"v": "this is a model, not a proof",
}


class Step(NamedTuple):
    deletes: bool
    literals: list[int]


class DratReader(Source):
    """Iterate over it for the steps. Every literal is one of the formula's."""

    def __init__(
        self,
        stream: IO[bytes],
        name: str,
        cnf: Cnf,
        size: int = 0,
        progress: Callable[[float], None] | None = None,
    ) -> None:
        super().__init__(stream, name, size, progress)
        self._name, self._cnf = name, cnf
        self._unit, self._place = "line", 0
        #: The clause that a text was adding when it ended without a 0.
        self.unended: list[int] = []

    def content(self) -> tuple[bool, Iterator[bytes]]:
        """Whether the proof is binary, and its bytes; text comes in whole lines."""
        chunks = self._counted()
        first = next(chunks, b"")
        chunks = chain([first], chunks)
        # Each binary step starts with one of two letters and ends with a byte that text lacks.
        if first[:1] in (b"a", b"d") and (b"\0" in first or not first[1:2].isspace()):
            return True, chunks
        return False, in_pieces(self._as_utf8(chunks))

    def __iter__(self) -> Iterator[Step]:
        is_binary, content = self.content()
        for step in self._binary_steps(content) if is_binary else self._text_steps(content):
            highest = max(map(abs, step.literals), default=0)
            if highest <= self._cnf.num_vars:
                yield step
            elif not step.deletes:
                raise self._error(
                    f"variable {highest!s:.20} is not among the {self._cnf.num_vars:,} of the run. "
                    f"A proof may add up to {MAX_ADDED_VARIABLES:,}, if it is a file and no pipe"
                )

    def _error(self, cause: str) -> BadProof:
        self.check_archive()
        return BadProof(f"{self._name}, {self._unit} {self._place:,}: {cause}")

    def _too_long(self) -> BadProof:
        return self._error(f"a clause is past the limit of {MAX_STEP_LITERALS:,} literals")

    def _cut_off(self) -> ProofIncomplete:
        return ProofIncomplete(f"{self._name} is cut off inside a clause, before the empty clause")

    def _binary_steps(self, chunks: Iterator[bytes]) -> Iterator[Step]:
        self._unit, self._place = "binary step", 1
        rest = b""
        for chunk in chunks:
            *whole, rest = (rest + chunk).split(b"\0")
            for data in whole:
                yield self._binary_step(data)
                self._place += 1
            if len(rest) > MAX_STEP_LITERALS * _LONGEST_NUMBER:
                raise self._too_long()
        if rest:
            raise self._cut_off()

    def _binary_step(self, data: bytes) -> Step:
        if data[:1] not in (b"a", b"d"):
            raise self._error("it starts with neither 'a' nor 'd', so this is not DRAT")
        literals = []
        number = shift = 0
        for byte in data[1:]:
            number |= (byte & 0x7F) << shift
            if byte < 0x80 and number > 1:
                literals.append(-(number >> 1) if number & 1 else number >> 1)
                number = shift = 0
            elif byte < 0x80 or (shift := shift + 7) == 7 * _LONGEST_NUMBER:
                raise self._error("a number is no literal")
        if shift:
            raise self._error("its last number is unfinished")
        if len(literals) > MAX_STEP_LITERALS:
            raise self._too_long()
        return Step(data[:1] == b"d", literals)

    def _lines(self, pieces: Iterator[bytes]) -> Iterator[bytes]:
        """Without comments. A very long line comes in parts."""
        starts_line, is_comment = True, False
        for piece in pieces:
            for line in piece.splitlines(keepends=True):
                if starts_line:
                    self._place += 1
                    is_comment = line.lstrip().startswith(
                        (b"c", b"s UNSAT", b"o proof DRUP", b"%RUPD")
                    )
                starts_line = line.endswith(b"\n")
                if not is_comment:
                    yield line.replace(b"\xc2\xa0", b" ")

    def _text_steps(self, pieces: Iterator[bytes]) -> Iterator[Step]:
        deletes = False
        literals: list[int] = []
        for line in self._lines(pieces):
            words = line.split()
            if not literals and not deletes:
                self._refuse_other_formats(words)
            plain = _NUMBERS.fullmatch(line, line.startswith(b"d "))
            for word in words:
                if word == b"d" and not literals and not deletes:
                    deletes = True
                    continue
                try:
                    literal = int(word) if plain or _LITERAL.fullmatch(word) else None
                except ValueError:
                    literal = None
                if literal:
                    literals.append(literal)
                elif word == b"0":
                    yield Step(deletes, literals)
                    deletes, literals = False, []
                elif word == b"-" and not line.endswith(b"\n"):
                    raise self._cut_off()
                else:
                    raise self._error(f"{decoded(word[:30])!r} is not a literal")
            if len(literals) > MAX_STEP_LITERALS:
                raise self._too_long()
        if literals or deletes:
            self.unended = [] if deletes else literals
            raise self._cut_off()

    def _refuse_other_formats(self, words: list[bytes]) -> None:
        if words and words[0] in _OTHER_FORMATS:
            raise self._error(_OTHER_FORMATS[words[0]])
        if words[:2] == [b"s", b"SATISFIABLE"]:
            raise self._error(_OTHER_FORMATS[b"v"])
        # LRAT opens each line with a clause's number, and has a second list after the literals.
        if len(words) > 2 and words[0].isdigit() and len(words[0]) < 19:
            is_new = int(words[0]) > self._cnf.num_clauses
            if words[1] == b"d" or (is_new and words.count(b"0") == 2):
                raise self._error("this looks like LRAT; only DRAT can be played")
