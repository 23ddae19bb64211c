"""A document as LaTeX, which compiles by itself and can also be `\\input` in a document."""

from collections.abc import Iterable, Sequence

from viska_sat.views.export.latex import latex_file, latex_text
from viska_sat.views.export.notation.document import (
    Block,
    Heading,
    Table,
    Words,
    pieces_of,
    plain_text,
)

#: About how many letters fit across the text of a narrow page, and what a column's margins take.
_LETTERS_ACROSS, _MARGINS = 76, 3
#: A longer table may break across pages. A shorter one needs no package, and fits a slide.
_MOST_UNBROKEN_LINES = 24
_PREAMBLE = (r"\usepackage[a4paper,margin=2cm]{geometry}", r"\usepackage{longtable}")


def latex_document(title: str, blocks: Iterable[Block]) -> str:
    """The title is left out where the file is `\\input`."""
    return latex_file(
        "longtable",
        _PREAMBLE,
        rf"\section*{{{latex_text(title)}}}",
        "\n\n".join(map(_block, blocks)) + "\n",
    )


def _block(block: Block) -> str:
    if isinstance(block, Table):
        return _table(block)
    if isinstance(block, Heading):
        return rf"\medskip\noindent\textbf{{{_source(block.words)}}}\par\nopagebreak\smallskip"
    return rf"{{\raggedright\noindent {_source(block.words)}\par}}\smallskip"


def _source(words: Words) -> str:
    return "".join(
        latex_text(piece) if isinstance(piece, str) else f"${{{piece.latex}}}$"
        for piece in pieces_of(words)
    )


def _table(table: Table) -> str:
    rows = [table.headings, *table.rows]
    lengths = [[len(plain_text(cell)) for cell in row] for row in rows]
    longest = [max(column) for column in zip(*lengths, strict=True)]
    widest = _widest(longest)
    wraps = [length > widest for length in longest]
    columns = "".join(
        rf"p{{{widest / _LETTERS_ACROSS:.2f}\linewidth}}" if wrapped else letter
        for wrapped, letter in zip(wraps, table.alignment, strict=True)
    )
    lines = sum(max(row) // (widest + 1) + 1 for row in lengths)
    head, *body = (_row(row, wraps) for row in rows)
    if lines > _MOST_UNBROKEN_LINES:
        opening = [rf"\begin{{longtable}}[l]{{{columns}}}", r"\hline", head, r"\hline\endhead"]
        return "\n".join([*opening, *body, r"\hline", r"\end{longtable}"])
    opening = [rf"\noindent\begin{{tabular}}{{{columns}}}", r"\hline", head, r"\hline"]
    return "\n".join([*opening, *body, r"\hline", r"\end{tabular}\par\medskip"])


def _widest(longest: Sequence[int]) -> int:
    """The most letters across a column with which the table fits the page."""
    room = _LETTERS_ACROSS - _MARGINS * len(longest)
    fitting = (most for most in range(room, 12, -1) if sum(min(most, n) for n in longest) <= room)
    return next(fitting, 12)


def _row(cells: Sequence[Words], wraps: Sequence[bool]) -> str:
    # The braces keep a leading [ or * from being read as an option of the line break before it.
    sources = (
        r"\raggedright" * wrapped + f"{{{_source(cell)}}}"
        for cell, wrapped in zip(cells, wraps, strict=True)
    )
    return " & ".join(sources) + r" \tabularnewline"
