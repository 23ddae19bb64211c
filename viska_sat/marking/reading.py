"""An answer file as people type and save it. It is data: nothing in it is ever run."""

import os
import re
import sys
import unicodedata
from collections.abc import Iterator
from contextlib import nullcontext
from difflib import get_close_matches
from functools import lru_cache
from typing import NamedTuple

from viska_sat.errors import ViskaError
from viska_sat.events.table import FIRST_REPORT, Kind
from viska_sat.formula.comments import printable
from viska_sat.formula.problem import Problem
from viska_sat.formula.source import Source, decoded
from viska_sat.marking.literals import AND, OR, Literals, UnknownVariable
from viska_sat.marking.moves import BY_HAND, Move, keyword

MOST_BYTES = 2**20
MOST_LINE_LETTERS = 20_000

_KINDS = {keyword(kind): kind for kind in Kind if kind < FIRST_REPORT} | {
    "decision": Kind.DECIDE,
    "evaluate": Kind.EVAL,
    "undo": Kind.BACKTRACK,
    "learnt": Kind.LEARNT_CLAUSE,
    "learned": Kind.LEARNT_CLAUSE,
    "backjump": Kind.BACKTRACK_TO,
    "jump": Kind.BACKTRACK_TO,
}
_VERDICTS = {
    **dict.fromkeys(("sat", "satisfiable", "satisfied"), True),
    **dict.fromkeys(("unsat", "unsatisfiable", "unsatisfied"), False),
}
_EXAMPLES = {
    Kind.DECIDE: "decide -3",
    Kind.PROPAGATE: "propagate -3 c2",
    Kind.PURE_LITERAL: "pure -3",
    Kind.CONFLICT: "conflict c2",
    Kind.EVAL: "eval satisfied",
    Kind.BACKTRACK: "backtrack 3",
    Kind.BRANCH_SKIPPED: "skip 3",
    Kind.RESOLVE: "resolve -3 c2 : -1 4",
    Kind.LEARNT_CLAUSE: "learn c7 : -1 4",
    Kind.BACKTRACK_TO: "backtrack-to 1",
    Kind.ROOT_CONFLICT: "root-conflict",
    Kind.FINISH: "finish SAT",
}
_FILLERS = {"by", "from", "with", "because", "using", "via", "reason", "clause", "to", "level"}

# What word processors put in place of plain signs, or add unseen.
_PLAIN = str.maketrans("‐‑‒–—−“”„", '------"""', "\ufeff\u200b\u200c\u200d\u2060\u00ad\x1a")
_COMMENT = re.compile(r"(?:^|\s)(?:#|//|%)|^[-=*_`~ ]{3,}$|^```|^;|^-- ")
_NUMBERING = re.compile(r"(?:step ?)?(?:[(\[]?\d{1,9}[.):\]]+|\d{1,9}(?=[ ,;]))[ ,;]*|[-*•] ", re.I)
_NUMBERS = re.compile(r"[-+¬~!\d ,;]+")
_KEYWORD = re.compile(r"(backtrack|root)[-_ ]?(to|conflict)(?![^\W\d])|[a-z]+(?![^\W\d])", re.I)
_TAG = re.compile(r"[(\[]?c_?\{?(\d{1,9})\}?[)\]]?", re.IGNORECASE | re.ASCII)
_MODEL = re.compile(r"(?:v |v$|(?:model|assignment|solution)\b ?[:=]? ?)", re.IGNORECASE)
_VERDICT = re.compile(r"(?:s |(?:result|answer|verdict) ?: ?)?(\w+)\.?", re.IGNORECASE)


class Unreadable(ViskaError):
    def __init__(self, reason: str, line: int = 0) -> None:
        super().__init__(f"line {line}: {reason}" if line else reason)
        self.reason, self.line = reason, line


class Stranger(NamedTuple):
    """A line that can be read, but speaks of a variable that the formula does not have."""

    reason: str
    in_step: bool


#: A list holds some of a model's literals.
Content = Move | list[int] | Stranger


class Line(NamedTuple):
    number: int
    content: Content


def read_answer(path: str) -> str:
    """The text of a file, or of standard input for "-", in whatever encoding it has."""
    data = bytearray()
    try:
        with nullcontext(sys.stdin.buffer) if path == "-" else open(path, "rb") as stream:
            for piece in Source(stream, printable(os.path.basename(path)), 0, None).pieces():
                data += piece
                if len(data) > MOST_BYTES:
                    raise Unreadable(f"the answer is past the limit of {MOST_BYTES >> 20} MiB")
    except ViskaError as error:
        raise Unreadable(str(error).replace("formula", "answer")) from None
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise Unreadable(f"cannot read {printable(path)}: {cause}") from None
    if b"\0" in data:
        raise Unreadable("the answer is not text; save it as plain text")
    return decoded(bytes(data))


class Reader:
    """Reads any number of answers to one formula."""

    def __init__(self, problem: Problem) -> None:
        self._literals = Literals(problem)
        # A class writes the same lines over and over.
        self._content = lru_cache(maxsize=20_000)(self._read)

    def lines(self, text: str) -> Iterator[Line]:
        for number, line in enumerate(re.split(r"\r\n?|\n", text), 1):
            try:
                content = self._content(line)
            except Unreadable as error:
                raise Unreadable(error.reason, number) from None
            if content is not None:
                yield Line(number, content)

    def _read(self, line: str) -> Content | None:
        line = _without_comment(" ".join(line.translate(_PLAIN).split())).strip(" ,;")
        if not self._literals.has_hashes:
            line = line.partition("#")[0]
        if len(line) > MOST_LINE_LETTERS:
            raise Unreadable(f"it is past the limit of {MOST_LINE_LETTERS:,} characters")
        numbering = _NUMBERING.match(line)
        bare = line[numbering.end() :] if numbering else line
        try:
            if move := self._step(bare.rstrip(".!")):
                return move
        except UnknownVariable as unknown:
            return Stranger(str(unknown), in_step=True)
        # A number with no stop after it may be the first of a model's numbers.
        if numbering and "," not in numbering[0] and not _NUMBERS.fullmatch(line):
            line = bare
        is_comment = line[:2].lower() in ("c", "c ")
        if is_comment and not (
            self._literals.is_name("c") and self._literals.starts_with_name(line[2:])
        ):
            return None
        try:
            return self._values(line) or None
        except UnknownVariable as unknown:
            if _MODEL.match(line) or _NUMBERS.fullmatch(line):
                return Stranger(str(unknown), in_step=False)
        if is_comment:
            return None
        raise Unreadable(_why_no_step(bare))

    def _values(self, line: str) -> list[int]:
        literals, start = self._literals, _MODEL.match(line)
        if start and not (
            literals.is_name(start[0].strip(" :=")) and "=" in line[: start.end() + 1]
        ):
            line = line[start.end() :]
        if not literals.has_colons:
            line = line.replace(":", "=").replace("==", "=")
        return literals.many(literals.words(line.removesuffix(".")), AND)

    def _step(self, line: str) -> Move | None:
        if (verdict := _VERDICT.fullmatch(line)) and verdict[1].lower() in _VERDICTS:
            return Move(Kind.FINISH, satisfied=_VERDICTS[verdict[1].lower()])
        start = _KEYWORD.match(line)
        if start is None:
            return None
        kind = _KINDS.get((f"{start[1]}-{start[2]}" if start[1] else start[0]).lower())
        rest = line[start.end() :].strip(" ,;")
        if kind is None or rest.startswith("="):
            return None
        if kind not in BY_HAND:
            return Move(kind, rest=rest.lower())
        rest = re.sub(r":(?= |$)" if self._literals.has_colons else r":(?!=)", " : ", rest)
        words = [word.strip(";") or "," for word in self._literals.words(" ".join(rest.split()))]
        move = self._move(kind, [word for word in words if word != ","])
        if move is None:
            raise Unreadable(f"cannot read '{_shown(line)}'; write it as in `{_EXAMPLES[kind]}`")
        return move

    def _move(self, kind: Kind, words: list[str]) -> Move | None:
        literals = self._literals
        head = words[1:] if words[:1] == [":"] and kind is not Kind.LEARNT_CLAUSE else words
        if kind is Kind.LEARNT_CLAUSE:
            return self._learnt(head)
        clause = None
        if kind is Kind.RESOLVE and ":" in head:
            head, clause = head[: head.index(":")], head[head.index(":") + 1 :]
        unsigned = kind is Kind.RESOLVE and len(head) > 1 and head[0].lower() == "on"
        head = [
            word
            for word in head[unsigned:]
            if word != ":" and (word.lower() not in _FILLERS or literals.is_name(word))
        ]
        match kind, head:
            case ((Kind.EVAL | Kind.FINISH), [word]) if word.lower() in _VERDICTS:
                return Move(kind, satisfied=_VERDICTS[word.lower()])
            case ((Kind.ROOT_CONFLICT | Kind.CONFLICT), []):
                return Move(kind)
            case (Kind.CONFLICT, [word]) if (false := _clause_id(word)) is not None:
                return Move(kind, clause_id=false)
            case (Kind.BACKTRACK_TO, [word]) if re.fullmatch(r"[Ll]?-?[0-9]{1,9}", word):
                return Move(kind, level=int(word.lstrip("Ll")))
            case ((Kind.DECIDE | Kind.PURE_LITERAL), [word]):
                return Move(kind, literals.one(word))
            case ((Kind.BACKTRACK | Kind.BRANCH_SKIPPED), [word]):
                return Move(kind, literals.one(word), unsigned=literals.one(word) > 0)
            case ((Kind.PROPAGATE | Kind.RESOLVE), [word, *others]):
                reason = _clause_id(others[0]) if others else None
                if kind is Kind.RESOLVE and clause is None:
                    if others[1:] and others[0].isdigit():
                        return None  # It may be the reason's number, or a literal.
                    others, clause = others[: reason is not None], others[reason is not None :]
                if len(others) == (reason is not None):
                    stated = frozenset(literals.many(clause, OR)) if clause else None
                    return Move(kind, literals.one(word), reason, stated, unsigned=unsigned)
        return None

    def _learnt(self, words: list[str]) -> Move | None:
        if words[:1] == ["clause"] and not self._literals.is_name("clause"):
            words = words[1:]
        clause_id = None
        if words[1:2] in ([":"], ["="]) and words[0] != ":":
            if (clause_id := _clause_id(words[0])) is None:
                return None
            words = words[2:]
        elif words[:1] == [":"]:
            words = words[1:]
        elif words and _TAG.fullmatch(_plain(words[0])) and not self._literals.is_name(words[0]):
            clause_id, words = _clause_id(words[0]), words[1:]
        return Move(Kind.LEARNT_CLAUSE, 0, clause_id, frozenset(self._literals.many(words, OR)))


def _without_comment(line: str) -> str:
    for comment in _COMMENT.finditer(line):
        if line.count('"', 0, comment.start()) % 2 == 0:
            return line[: comment.start()]
    return line


def _plain(word: str) -> str:
    return unicodedata.normalize("NFKC", word)


def _clause_id(word: str) -> int | None:
    match = _TAG.fullmatch(_plain(word)) or re.fullmatch(r"([0-9]{1,9})", word)
    return int(match[1]) - 1 if match else None


def _shown(line: str) -> str:
    return printable(line[:60]) + "…" * (len(line) > 60)


def _why_no_step(line: str) -> str:
    words = [keyword(kind) for kind in _EXAMPLES]
    close = get_close_matches(line.partition(" ")[0][:40].lower(), words, 1, 0.7)
    advice = f"did you mean `{close[0]}`?" if close else "a comment starts with #"
    return f"'{_shown(line)}' is neither a step nor values of the formula's variables; {advice}"
