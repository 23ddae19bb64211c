"""What a reader of logic fills: the circuit, its variables, and what must be said of them."""

import re
import unicodedata

from viska_sat.formula.cnf import MAX_VARIABLES
from viska_sat.formula.logic import tokens as t
from viska_sat.formula.logic.circuit import Circuit, Formula, Gate
from viska_sat.formula.logic.tokens import Span, Token

_OVERLINE, _MACRON = "\u0305", "\u0304"
# Cyrillic and Greek letters that print as Latin ones do, and the kinds of prime.
_TWINS = str.maketrans("АВСЕНКМОРТХасеорхуΑΒΕΖΗΙΚΜΝΟΡΤΧο′’", "ABCEHKMOPTXaceopxyABEZHIKMNOPTXo''")
_BARRED_LETTER = re.compile(rf"[^\W\d_]{_MACRON}[\d_{{}},₀-₉{_MACRON}]*")
_UNSPACED_OR = re.compile(r"[^\W\d_]\d*(?:[vV][^\W\d_]\d*)+")


class Sheet:
    def __init__(self) -> None:
        self.circuit = Circuit()
        #: The formulas that must hold; and, if the text has a turnstile, what is said to follow.
        self.statements: list[Formula] = []
        self.conclusion: Formula | None = None
        #: Whether every variable is written as a number, which is then its own.
        self.is_numbered = False
        self._warnings: dict[str, tuple[Span, str]] = {}
        self._spellings: dict[str, str] = {}
        self._has_constant_digits = False

    def warn(self, topic: str, span: Span, message: str) -> None:
        """Only the first of a topic is kept."""
        self._warnings.setdefault(topic, (span, message))

    def warnings(self) -> list[tuple[Span, str]]:
        self._doubt_names()
        return sorted(self._warnings.values())

    def settle_numbers(self, words: list[Token]) -> None:
        """Decide, from all the tokens that stand for variables, what a number means."""
        numbers = [word for word in words if word.kind == t.NUMBER]
        values = {int(word.text) for word in numbers}
        if len(numbers) == len(words) and 0 not in values:
            self.is_numbered = True
            for word in numbers:
                if int(word.text) > MAX_VARIABLES:
                    raise word.span.error(f"this variable is past the limit of {MAX_VARIABLES:,}")
        elif values and values <= {0, 1}:
            self._has_constant_digits = True
            self.warn("numbers", numbers[0].span, "0 and 1 are read as false and true")
        elif values:
            self.warn("numbers", numbers[0].span, "numbers are read as names of variables")

    def gate(self, kind: str, parts: list[Formula], span: Span) -> Formula:
        operand = self.circuit.add(Gate(kind, tuple(part.operand for part in parts)), span)
        return Formula(operand, span, tuple(parts) if kind == t.AND else ())

    def atom(self, token: Token) -> Formula:
        """A constant, a variable, or a variable under a bar."""
        kind, name, sign = token.kind, token.text, 1
        if kind == t.NUMBER:
            name = str(int(name))
            if self._has_constant_digits:
                kind = t.TRUE if name == "1" else t.FALSE
        if kind in (t.TRUE, t.FALSE):
            # True is the conjunction of nothing, and false the disjunction.
            return self.gate(t.AND if kind == t.TRUE else t.OR, [], token.span)
        if not token.is_quoted and not name.isascii():
            sign, name = self._without_bar(name, token.span)
        spelling = self._spellings.setdefault(name if token.is_quoted else _look(name), name)
        if spelling != name:
            message = f"{name} and {spelling} look the same, and are read as one variable"
            self.warn("look", token.span, message)
        return Formula(sign * self.circuit.add(Gate(t.NAME, name=spelling), token.span), token.span)

    def _without_bar(self, name: str, span: Span) -> tuple[int, str]:
        letters = unicodedata.normalize("NFD", name)
        plain = unicodedata.normalize("NFC", letters.replace(_OVERLINE, ""))
        if _BARRED_LETTER.fullmatch(letters):
            plain = letters.replace(_MACRON, "")
            self.warn("macron", span, f"the bar in {name} is read as negation: ¬{plain}")
        elif _OVERLINE not in letters:
            return 1, name
        elif letters[0] == _OVERLINE or 2 * _OVERLINE in letters or _has_bare_letter(letters):
            raise span.error("a bar must cover one whole name; write ¬(…) for more or less")
        return -1, plain

    def _doubt_names(self) -> None:
        names = {_look(name): gate for gate, name in self.circuit.names().items()}
        for name, gate in names.items():
            span, stem = self.circuit.spans[gate], name.removesuffix("'")
            if stem != name and stem in names:
                message = f"{name} is read as a variable of its own, not as the negation of {stem}"
                self.warn("prime", span, f"{message}; write !{stem} for that")
            elif _UNSPACED_OR.fullmatch(name):
                parts = re.split("[vV]", name)
                if any(part in names for part in parts) or (
                    "v" in name and not {*parts} <= {*"aeiouAE"}
                ):
                    message = f"{name} is read as one name; write {' | '.join(parts)} for 'or'"
                    self.warn("unspaced", span, message)


def _has_bare_letter(letters: str) -> bool:
    """Whether a letter before any index lacks its bar."""
    stem = re.split(r"[_\[]", letters)[0]
    return any(a.isalpha() and b != _OVERLINE for a, b in zip(stem, f"{stem[1:]} ", strict=False))


def _look(name: str) -> str:
    """The same for names that a reader takes for one. A superscript is not a subscript."""
    if not name.isascii():
        name = "".join(
            letter
            if unicodedata.decomposition(letter).startswith("<super>")
            else unicodedata.normalize("NFKC", letter)
            for letter in name
        ).translate(_TWINS)
    return name.replace(", ", ",")
