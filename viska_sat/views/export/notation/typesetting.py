"""A document as LaTeX, which compiles by itself and can also be `\\input` in a document."""

from collections.abc import Iterable, Sequence

from viska_sat.views.export.latex import latex_file, latex_text
from viska_sat.views.export.notation.document import (
    Block,
    Figure,
    Heading,
    Table,
    Words,
    pieces_of,
    plain_text,
)
from viska_sat.views.export.tikz import tikz_picture

#: About how many letters fit across the text of a narrow page, and what a column's margins take.
_LETTERS_ACROSS, _MARGINS = 74, 3
#: A longer table may break across pages. A shorter one needs no package, and fits a slide.
_MOST_UNBROKEN_LINES = 24
_RAGGED = {"l": r"\raggedright", "r": r"\raggedleft"}
_PREAMBLE = (r"\usepackage[a4paper,margin=2cm]{geometry}", r"\usepackage{longtable}")


def latex_document(title: str, blocks: Iterable[Block]) -> str:
    """The title is left out where the file is `\\input`."""
    blocks = list(blocks)
    draws = any(isinstance(block, Figure) for block in blocks)
    return latex_file(
        "longtable" + " and tikz" * draws,
        [*_PREAMBLE, *[r"\usepackage{tikz}"] * draws],
        rf"\section*{{{latex_text(title)}}}",
        "\n\n".join(map(_block, blocks)) + "\n",
    )


def _block(block: Block) -> str:
    if isinstance(block, Table):
        return _table(block)
    if isinstance(block, Figure):
        return f"\\noindent{tikz_picture(block.picture)}\n\\par\\medskip"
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
    is_long = sum(max(row) // (widest + 1) + 1 for row in lengths) > _MOST_UNBROKEN_LINES
    columns, openings = "", []
    for letters, side in zip(longest, table.alignment, strict=True):
        if letters > widest:
            side, width = "l", rf"{widest / _LETTERS_ACROSS:.2f}\linewidth"
        else:
            # Without widths, a long table's columns line up only at LaTeX's second run.
            width = f"{0.5 * letters + 0.4:.1f}em" * is_long
        columns += f"p{{{width}}}" if width else side
        openings.append(_RAGGED[side] if width else "")
    head, *body = (_row(row, openings) for row in rows)
    if is_long:
        begin, end = rf"\begin{{longtable}}[l]{{{columns}}}", r"\end{longtable}}"
    else:
        begin, end = rf"\noindent\begin{{tabular}}{{{columns}}}", r"\end{tabular}\par}\medskip"
    top = [r"{\small\setlength{\tabcolsep}{4pt}", begin, r"\hline", head]
    return "\n".join([*top, r"\hline" + r"\endhead" * is_long, *body, r"\hline", end])


def _widest(longest: Sequence[int]) -> int:
    """The most letters across a column with which the table fits the page."""
    room = _LETTERS_ACROSS - _MARGINS * len(longest)
    fitting = (most for most in range(room, 12, -1) if sum(min(most, n) for n in longest) <= room)
    return next(fitting, 12)


def _row(cells: Sequence[Words], openings: Sequence[str]) -> str:
    # The braces keep a leading [ or * from being read as an option of the line break before it.
    sources = (f"{start}{{{_source(cell)}}}" for cell, start in zip(cells, openings, strict=True))
    return " & ".join(sources) + r" \tabularnewline"
