"""Any text as LaTeX source that needs no package and no font beyond Computer Modern."""

import re
import unicodedata
from collections.abc import Sequence

_MATHS = {
    "¬": r"\neg", "∨": r"\vee", "∧": r"\wedge", "→": r"\rightarrow", "←": r"\leftarrow",
    "↔": r"\leftrightarrow", "↑": r"\uparrow", "↓": r"\downarrow", "⊥": r"\bot", "⊤": r"\top",
    "⊕": r"\oplus", "·": r"\cdot", "×": r"\times", "−": "-", "≤": r"\leq", "≥": r"\geq",
    "≠": r"\neq", "≈": r"\approx", "∞": r"\infty", "□": r"\diamond", "<": "<", ">": ">",
    "|": "|", "\\": r"\backslash", "{": r"\{", "}": r"\}", "~": r"\sim", "λ": r"\lambda",
    "⊢": r"\vdash", "⊨": r"\models", "∅": r"\emptyset", "Λ": r"\Lambda",
    "ς": r"\varsigma", "ο": "o",
    **{
        letter: "\\" + unicodedata.name(letter).split()[-1].lower()
        for letter in "αβγδεζηθικμνξπρστυφχψω"
    },
    **{letter: "\\" + unicodedata.name(letter).split()[-1].title() for letter in "ΓΔΘΞΠΣΥΦΨΩ"},
}  # fmt: skip
_SYMBOLS = {
    **{letter: f"${{{source}}}$" for letter, source in _MATHS.items()},
    **{letter: f"\\{letter}" for letter in "#%&_"},
    # Braces keep these out of ligatures.
    **{letter: f"{{{letter}}}" for letter in "-`'"},
    "$": r"{\char36}", "^": r"\^{}", '"': r"{\ttfamily\char34}", "…": r"{\dots}", "–": "{--}",
    "—": "{---}", "’": "{'}", "‘": "{`}", "“": "{``}", "”": "{''}", "ß": r"{\ss}", "æ": r"{\ae}",
    "Æ": r"{\AE}", "œ": r"{\oe}", "Œ": r"{\OE}", "ø": r"{\o}", "Ø": r"{\O}", "ł": r"{\l}",
    "Ł": r"{\L}", "ı": r"{\i}",
}  # fmt: skip
_ACCENTS = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0323\u0327",
        "`'^~=u.\"rHvdc",
        strict=True,
    )
)
_SUBSCRIPTS, _SUPERSCRIPTS = "₀₁₂₃₄₅₆₇₈₉", "⁰¹²³⁴⁵⁶⁷⁸⁹"
_DIGITS = str.maketrans(_SUBSCRIPTS + _SUPERSCRIPTS, "0123456789" * 2)
_PIECE = re.compile(f"([{_SUBSCRIPTS}]+)|([{_SUPERSCRIPTS}]+)|.", re.DOTALL)


def latex_file(package: str, preamble: Sequence[str], opening: str, body: str) -> str:
    """A file that compiles by itself. In a document that loads `package`, only `body` counts."""
    lines = [
        rf"% Run pdflatex on this file, or \input it in a document that loads {package}.",
        # Inside a document, LaTeX has turned \documentclass into the error \@notprerr.
        r"\expandafter\ifx\csname @notprerr\endcsname\documentclass",
        r"  \def\viskaend{}",
        r"\else",
        r"  \documentclass{article}",
        *(f"  {line}" for line in preamble),
        r"  \def\viskaend{\end{document}}",
        rf"  \begin{{document}}{opening}",
        r"\fi",
        body,
        "\\viskaend\n",
    ]
    return "\n".join(lines)


def latex_text(text: str) -> str:
    """A letter that Computer Modern lacks becomes a question mark."""
    return _PIECE.sub(_piece, unicodedata.normalize("NFC", text))


def can_typeset(text: str) -> bool:
    return text.isascii() or latex_text(text).count("?") == text.count("?")


def _piece(match: re.Match[str]) -> str:
    piece = match[0]
    if match[1] or match[2]:
        return f"${'_' if match[1] else '^'}{{\\mathsf{{{piece.translate(_DIGITS)}}}}}$"
    if piece in _SYMBOLS:
        return _SYMBOLS[piece]
    if piece.isspace():
        return " "
    if piece.isascii() and piece.isprintable():
        return piece
    base, *marks = list(unicodedata.normalize("NFD", piece))
    if base.isascii() and base.isalpha() and len(marks) == 1 and marks[0] in _ACCENTS:
        return f"\\{_ACCENTS[marks[0]]}{{{base}}}"
    return "?"
