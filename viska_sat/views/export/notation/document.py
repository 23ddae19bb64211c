"""A document as plain data, which `markdown` and `typesetting` each write in their way."""

from collections.abc import Iterable, Sequence
from itertools import islice
from typing import NamedTuple

from viska_sat.drawing.picture import Picture

MOST_ROWS = 10_000


class Symbol(NamedTuple):
    """Mathematics, as Unicode and as the source of LaTeX's maths mode."""

    plain: str
    latex: str


#: A string is always text: each writer escapes it.
Piece = str | Symbol
Words = str | list[Piece]


class Heading(NamedTuple):
    words: Words


class Paragraph(NamedTuple):
    words: Words


class Table(NamedTuple):
    headings: Sequence[str]
    #: A letter for each column: `l` for left, `r` for right.
    alignment: str
    rows: Sequence[Sequence[Words]]


class Figure(NamedTuple):
    """LaTeX draws the picture. Markdown links to `file`, which the caller writes."""

    title: str
    picture: Picture
    file: str


Block = Heading | Paragraph | Table | Figure


def pieces_of(words: Words) -> list[Piece]:
    return [words] if isinstance(words, str) else words


def plain_text(words: Words) -> str:
    return "".join(piece if isinstance(piece, str) else piece.plain for piece in pieces_of(words))


def joined(separator: Words, parts: Iterable[Words]) -> list[Piece]:
    pieces: list[Piece] = []
    for index, part in enumerate(parts):
        pieces += pieces_of(separator) if index else []
        pieces += pieces_of(part)
    return pieces


def limited_table(
    headings: Sequence[str], alignment: str, rows: Iterable[Sequence[Words]], most_rows: int
) -> list[Block]:
    """A table of a run, and a last line if the run has more rows than it."""
    rest = iter(rows)
    blocks: list[Block] = [Table(headings, alignment, list(islice(rest, most_rows)))]
    return blocks if next(rest, None) is None else [*blocks, goes_on(most_rows)]


def goes_on(most_rows: int) -> Paragraph:
    return Paragraph(f"The run goes on: this table stops at its limit of {most_rows:,} rows.")
