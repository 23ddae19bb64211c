"""The words and signs of typed logic."""

import re
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

from viska_sat.formula.cnf import FormulaError

MAX_NAME = 100

NAME, END = "name", "end"
NOT, AND, XOR, OR, IMPLIES, IFF, TRUE, FALSE = "¬∧⊕∨→↔⊤⊥"

_SPELLINGS = {
    NOT: "¬ ￢ ! ~ ∼ - − – not",
    AND: "∧ & && /\\ and",
    XOR: "⊕ ⊻ xor",
    OR: "∨ | || \\/ or",
    IMPLIES: "→ ⇒ ⟶ ⟹ -> −> –> => --> ==> implies",
    IFF: "↔ ⇔ ⟷ ⟺ ≡ <-> <−> <–> <=> <--> <==> iff",
    TRUE: "⊤ true",
    FALSE: "⊥ false",
    "(": "( [",
    ")": ") ]",
    ";": ";",
}
_KINDS = {spelling: kind for kind, listed in _SPELLINGS.items() for spelling in listed.split()}
_SIGNS = sorted((sign for sign in _KINDS if not sign.isalpha()), key=len, reverse=True)
_SIGN_LETTERS = "".join(sign for sign in _SIGNS if not sign.isascii() and len(sign) == 1)
_INVISIBLE = "\ufeff\u200b\u2060\x1a"

_TOKEN = re.compile(
    rf"""
      (?P<line_break> \r\n | [\r\n\x85\u2028\u2029] )
    | (?P<blank> [^\S\r\n\x85\u2028\u2029]+ | [{_INVISIBLE}]
               | (?:\#|%|//) [^\r\n\x85\u2028\u2029]* )
    | (?P<sign> {"|".join(map(re.escape, _SIGNS))} )
    | (?P<quoted> "(?:[^"\\\r\n]|\\[^\r\n])*+" | “[^”\r\n]*” )
    | (?P<word> (?:[A-Za-z0-9_']|[^\x00-\x7f\s“{_SIGN_LETTERS}{_INVISIBLE}])++ )
    | (?P<other> . )
    """,
    re.VERBOSE,
)
_HINTS = {
    "^": "write & for 'and', or xor for 'exclusive or'",
    "*": "write & for 'and'",
    ",": "write & for 'and', or put a name that holds a comma in double quotes",
    "+": "write | for 'or'",
    "=": "write <-> for 'if and only if', or put a name that holds = in double quotes",
    "<": "the arrows are -> and <->",
    ">": "the arrows are -> and <->",
}


class Token(NamedTuple):
    kind: str
    text: str
    line: int
    column: int

    def error(self, message: str) -> FormulaError:
        place = f"line {self.line}, column {self.column}"
        return FormulaError(f"{place}: {message}", self.line, self.column)

    def __str__(self) -> str:
        return "the end" if self.kind == END else f"'{self.text}'"


def tokens(text: str) -> Iterator[Token]:
    """The last is END, placed just after the one before it."""
    line, line_start = 1, 0
    end = (1, 1)
    for match in _TOKEN.finditer(text):
        group, found = match.lastgroup, match.group()
        if group == "line_break":
            line, line_start = line + 1, match.end()
        elif group != "blank":
            token = Token(
                _KINDS.get(found.lower(), NAME), found, line, match.start() - line_start + 1
            )
            end = (line, token.column + len(found))
            if group == "quoted":
                yield _quoted_name(token)
            elif token.kind != NAME:
                yield token
            elif group == "word":
                yield _plain_name(token)
            else:
                raise _stray(token, 0)
    yield Token(END, "", *end)


def _plain_name(token: Token) -> Token:
    if not token.text.isidentifier():
        for at, letter in enumerate(token.text):
            if unicodedata.category(letter)[0] not in "LMN" and letter not in "_'′’":
                raise _stray(token, at)
        if token.text[0] in "'′’":
            raise token.error('a quoted name takes double quotes, as in "my name"')
        if token.text[0].isdigit():
            raise token.error("a name starts with a letter, or stands in double quotes")
    return _name(token, token.text)


def _quoted_name(token: Token) -> Token:
    name = token.text[1:-1]
    if token.text[0] == '"':
        name = re.sub(r'\\(["\\])', r"\1", name)
    name = " ".join(name.split())
    if not name:
        raise token.error("this name is empty")
    return _name(token, name)


def _name(token: Token, name: str) -> Token:
    if len(name) > MAX_NAME:
        raise token.error(f"this name is past the limit of {MAX_NAME} characters")
    if not name.isprintable():
        raise token.error("this name holds a character that cannot be shown")
    return Token(NAME, unicodedata.normalize("NFC", name), token.line, token.column)


def _stray(token: Token, at: int) -> FormulaError:
    letter, place = token.text[at], token._replace(column=token.column + at)
    if letter in '"“':
        return place.error("this quote is not closed on its line")
    shown = f"'{letter}'" if letter.isprintable() else f"the character U+{ord(letter):04X}"
    hint = _HINTS.get(letter, "the operators are ! & | -> <-> and xor")
    return place.error(f"{shown} has no meaning here; {hint}")
