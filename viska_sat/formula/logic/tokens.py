"""The words and signs of typed logic."""

import re
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

from viska_sat.formula.cnf import FormulaError

MAX_NAME = 100

NAME, NUMBER, CALL, END = "name", "number", "call", "end"
NOT, AND, XOR, OR, IMPLIES, FOLLOWS, IFF, TRUE, FALSE, ENTAILS = "¬∧⊕∨→←↔⊤⊥⊢"
PRIMES = "'′’"

_SPELLINGS = {
    NOT: "¬ ￢ ! ~ ∼ - − – not",
    AND: "∧ ⋀ & && /\\ and",
    XOR: "⊕ ⊻ xor",
    OR: "∨ ⋁ | || \\/ or",
    IMPLIES: "→ ⇒ ⟶ ⟹ ⊃ -> −> –> => --> ==> implies",
    FOLLOWS: "← ⇐ ⟵ ⟸ <- <--",
    IFF: "↔ ⇔ ⟷ ⟺ ≡ <-> <−> <–> <=> <--> <==> iff",
    TRUE: "⊤ true",
    FALSE: "⊥ false □ ◻ ∅",
    ENTAILS: "⊢ ⊨ ⊧ ∴ |=",
    "(": "( [ {",
    ")": ") ] }",
    ";": ";",
    ",": ",",
}
_KINDS = {spelling: kind for kind, listed in _SPELLINGS.items() for spelling in listed.split()}
_SIGNS = sorted((sign for sign in _KINDS if not sign.isalpha()), key=len, reverse=True)
_SIGN_LETTERS = "".join(sign for sign in _SIGNS if not sign.isascii() and len(sign) == 1)
_KEYWORDS = "|".join(word for word in _KINDS if word.isalpha())
_INVISIBLE = "\ufeff\u200b\u2060\x1a"
_BREAKS = r"\r\n\x85\u2028\u2029"
_COMMENT = rf"(?:\#|(?<!\\)%|//)[^{_BREAKS}]*"
_QUOTED = r"""(?:"(?:[^"\\\r\n]|\\[^\r\n]){0,300}+"|“[^”\r\n]{0,300}+”)"""
_LETTER = rf"(?:[A-Za-z0-9_']|[^\x00-\x7f\s“{_SIGN_LETTERS}{_INVISIBLE}])"
_INDEX = r"[\w.+-]++(?:,\ ?[\w.+-]++)*+"

_TOKEN = re.compile(
    rf"""
      (?P<line_break> \r\n | [{_BREAKS}] )
    | (?P<blank> [^\S{_BREAKS}]+ | [{_INVISIBLE}] | {_COMMENT} )
    | (?P<sign> {"|".join(map(re.escape, _SIGNS))} | (?ai:{_KEYWORDS})(?!{_LETTER}) )
    | (?P<quoted> {_QUOTED} )
    | (?P<word> (?:{_LETTER}|[$@])
                (?:{_LETTER}|[$@]|[-.](?={_LETTER})|\[{_INDEX}\]|(?<=_)\{{{_INDEX}\}})*+ )
    | (?P<other> . )
    """,
    re.VERBOSE,
)
_QUOTED_OR_COMMENT = re.compile(rf"{_QUOTED}|{_COMMENT}")
_HINTS = {
    "^": "write & for 'and', or xor for 'exclusive or'",
    "*": "write & for 'and'",
    "+": "write | for 'or'",
    "=": "write <-> for 'if and only if', or put a name that holds = in double quotes",
    "<": "the arrows are -> and <->",
    ">": "the arrows are -> and <->",
    **dict.fromkeys("∀∃", "ViskaSAT reads propositional logic, which has no quantifiers"),
}


class Span(NamedTuple):
    """A stretch of the text, and the line and column at which it begins."""

    start: int
    end: int
    line: int
    column: int

    def to(self, last: "Span") -> "Span":
        return Span(self.start, last.end, self.line, self.column)

    def error(self, message: str) -> FormulaError:
        place = f"line {self.line}, column {self.column}"
        return FormulaError(f"{place}: {message}", self.line, self.column)


START = Span(0, 0, 1, 1)


class Token(NamedTuple):
    kind: str
    text: str
    span: Span
    is_quoted: bool = False

    def touches(self, following: "Token") -> bool:
        return self.span.end == following.span.start

    def __str__(self) -> str:
        return "the end" if self.kind == END else f"'{self.text}'"


def bare(text: str) -> str:
    """The text with each letter in its place, but no comments, and `_` for what is quoted."""
    return _QUOTED_OR_COMMENT.sub(
        lambda match: ("_" if match[0][0] in '"“' else " ") * len(match[0]), text
    )


def tokens(text: str) -> Iterator[Token]:
    """The last is END, placed just after the one before it. `^` is left to the parser."""
    line, line_start = 1, 0
    span = START
    for match in _TOKEN.finditer(text):
        group, found = match.lastgroup, match.group()
        if group == "line_break":
            line, line_start = line + 1, match.end()
        elif group != "blank":
            span = Span(*match.span(), line, match.start() - line_start + 1)
            if group == "quoted":
                yield _quoted_name(found, span)
            elif group == "sign":
                yield Token(_KINDS[found.lower()], found, span)
            elif group == "word":
                yield _plain_name(found, span)
            elif found == "^":
                yield Token(found, found, span)
            else:
                raise stray(found, span)
    yield Token(END, "", Span(span.end, span.end, span.line, span.column + span.end - span.start))


def _plain_name(word: str, span: Span) -> Token:
    if not word.isidentifier():
        for at, letter in enumerate(word):
            if not (
                letter.isascii() or letter in PRIMES or unicodedata.category(letter)[0] in "LMN"
            ):
                raise stray(letter, span._replace(column=span.column + at))
        if word[0] in PRIMES:
            raise span.error('a quoted name takes double quotes, as in "my name"')
    kind = NUMBER if word.isascii() and word.isdigit() else NAME
    return Token(kind, checked_name(word, span), span)


def _quoted_name(quoted: str, span: Span) -> Token:
    name = quoted[1:-1]
    if quoted[0] == '"':
        name = re.sub(r'\\(["\\])', r"\1", name)
    name = " ".join(name.split())
    if not name:
        raise span.error("this name is empty")
    return Token(NAME, checked_name(name, span), span, True)


def checked_name(name: str, span: Span) -> str:
    if len(name) > MAX_NAME:
        raise span.error(f"this name is past the limit of {MAX_NAME} characters")
    if not name.isprintable():
        raise span.error("this name holds a character that cannot be shown")
    return unicodedata.normalize("NFC", name)


def stray(letter: str, span: Span) -> FormulaError:
    if letter in '"“':
        return span.error(f"this quote is not closed on its line, within {MAX_NAME} characters")
    shown = f"'{letter}'" if letter.isprintable() else f"the character U+{ord(letter):04X}"
    hint = _HINTS.get(letter, "the operators are ! & | -> <-> and xor")
    return span.error(f"{shown} has no meaning here; {hint}")
