"""What the comments of a DIMACS file say: names of variables, and the puzzle."""

import re
from collections import deque

from viska_sat.formula.source import decoded

MAX_NAME_LENGTH = 1000

_SEPARATORS = ("<->", "<=>", "->", "=>", ":=", "=", ":")
# `c 1027 clauses` counts something; it does not name variable 1027.
_COUNTED = frozenset(
    """variable variables var vars clause clauses literal literals constraint constraints
    solution solutions model models queens pigeons holes nodes vertices edges colours colors
    bits gates inputs outputs latches rows columns cells clues steps levels seconds lines
    sat cnf""".split()  # noqa: SIM905
)
#: What begins the comment that holds `Problem.notes`.
NOTES_WORD = "viska-sat"

# Runs of the two commonest forms are taken at once; `Comments.add` would read them the same.
_DECLARED = r"c var(?:name)? ([0-9]{1,9}) ([^\s=:<-][^\n]{0,999})(?<! )\n"
_WORD = r"c ([0-9]{1,9}) ([A-Za-z][!-~]{0,999})(?<![.,;:])\n"
_CBMC = r"(\S*(?:::|#[0-9])\S*)((?:[ \t]+(?:-?[0-9]{1,9}|TRUE|FALSE)(?!\S))++)\s*"


class Comments:
    def __init__(self) -> None:
        self.puzzle = self.notes = ""
        self._declared: dict[int, str] = {}
        #: From `c N word`, and from `c N several words`, which is more often prose.
        self._words: dict[int, str] = {}
        self._phrases: dict[int, str] = {}
        #: From CBMC's `c symbol literals`; the program's own symbols, and the tool's or negated.
        self._symbols: dict[int, str] = {}
        self._aliases: dict[int, str] = {}
        #: Words that count things, in lines numbered one after another up to `_last`.
        self._doubtful: dict[int, str] = {}
        self._last = -1
        self._is_among_names = False

    def __len__(self) -> int:
        found = (self._declared, self._words, self._phrases, self._symbols, self._aliases)
        return sum(map(len, found))

    def add_run(self, piece: bytes, at: int) -> int:
        """Take the whole lines of plain names that begin at `at`. Give the place after them."""
        is_declared = piece.startswith(b"c var", at)
        pattern = _DECLARED if is_declared else _WORD
        run = re.compile(f"(?:{pattern}){{8,}}".encode()).match(piece, at)
        if not run:
            return at
        text = run[0].decode(errors="surrogateescape")
        pairs = re.findall(pattern, text)
        is_plain = len(pairs) == text.count("\n") and text.replace("\n", "").isprintable()
        if is_plain and (is_declared or _COUNTED.isdisjoint(text.lower().split())):
            numbers, names = zip(*pairs, strict=True)
            if not is_declared:
                self._follow(int(numbers[0]), is_name=True)
                self._last = int(numbers[-1])
            found = self._declared if is_declared else self._words
            deque(map(found.setdefault, map(int, numbers), names), maxlen=0)
        else:
            for line in run[0].splitlines():
                self.add(decoded(line[1:]))
        return run.end()

    def add(self, text: str) -> None:
        """Take a comment without its `c`."""
        first, rest = _first_word(text)
        if first.lower() == "puzzle":
            self.puzzle = self.puzzle or rest
        elif first == NOTES_WORD:
            self.notes = self.notes or rest
        elif first.lower() in ("var", "varname"):
            self._add_numbered(*_first_word(rest), is_declared=True)
        elif first[:1].isdigit():
            self._add_numbered(first, rest, is_declared=False)
        elif len(first) <= MAX_NAME_LENGTH and (match := re.fullmatch(_CBMC, f"{first} {rest}")):
            self._add_symbol(printable(match[1]), match[2].split())

    def _add_numbered(self, first: str, rest: str, is_declared: bool) -> None:
        digits = first.removesuffix(":")
        if not (rest and digits.isascii() and digits.isdigit() and len(digits) < 10):
            return
        separator, name = _first_word(rest)
        is_separated = bool(name) and separator in _SEPARATORS
        if not is_separated:
            name = rest
        number, words = int(digits), name.split()
        if is_declared:
            found = self._declared
        elif not any(map(str.isalpha, name)):
            return
        elif not is_separated and words[0].lower().rstrip(".,;:") in _COUNTED:
            self._follow(number, is_name=False)
            if len(words) > 1:
                return
            found = self._words if self._is_among_names else self._doubtful
        else:
            found = self._words if is_separated or len(words) == 1 else self._phrases
            self._follow(number, is_name=found is self._words)
        found.setdefault(number, printable(name[:MAX_NAME_LENGTH]))

    def _follow(self, number: int, is_name: bool) -> None:
        """`c 2 Colors` is a name after all if it stands in a numbered list with other names."""
        if number != self._last + 1:
            self._doubtful, self._is_among_names = {}, False
        self._last = number
        if is_name:
            for each, word in self._doubtful.items():
                self._words.setdefault(each, word)
            self._doubtful, self._is_among_names = {}, True

    def _add_symbol(self, symbol: str, bits: list[str]) -> None:
        """CBMC lists a symbol's bits from the lowest. Several symbols may share a variable."""
        is_internal = symbol.startswith(("__CPROVER", "goto_symex"))
        for place, bit in enumerate(bits):
            if bit not in ("TRUE", "FALSE"):
                name = f"{symbol}[{place}]" if len(bits) > 1 else symbol
                if bit[0] == "-":
                    self._aliases.setdefault(-int(bit), f"not({name})")
                else:
                    (self._aliases if is_internal else self._symbols).setdefault(int(bit), name)

    def names(self, num_vars: int) -> dict[int, str]:
        """Phrases count only in a list that starts at 1 and names most of the variables."""
        listed = self._phrases | self._words if self._phrases else self._words
        is_list = 1 in listed and 2 in listed and 2 * len(listed) > num_vars
        names = self._aliases | self._symbols
        names |= listed if is_list else self._words
        names |= self._declared
        if names and min(names) > 0 and max(names) <= num_vars and all(names.values()):
            return names
        return {number: name for number, name in names.items() if 0 < number <= num_vars and name}


def name_comment(variable: int, name: str) -> str:
    """The line from which `Comments` reads this name."""
    name = printable(name)
    return f"c var {variable} {'= ' if _first_word(name)[0] in _SEPARATORS else ''}{name}"


def printable(text: str) -> str:
    """One line that is safe for a terminal."""
    if text.isprintable():
        return text.strip()
    return "".join(letter if letter.isprintable() else " " for letter in text).strip()


def _first_word(text: str) -> tuple[str, str]:
    first, rest, *_ = *text.split(None, 1), "", ""
    return first, rest.strip()
