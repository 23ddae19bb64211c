"""Reading logic with names, such as `(rain -> wet) & (rain | sprinkler) & !wet`."""

from viska_sat.formula.logic import tokens as t
from viska_sat.formula.logic.circuit import Circuit, Gate
from viska_sat.formula.logic.tokens import Token
from viska_sat.formula.logic.tseitin import encode
from viska_sat.formula.problem import Problem

MAX_CHARACTERS = 250_000
MAX_NESTING = 200

_LOOSEST_FIRST = (t.IFF, t.IMPLIES, t.OR, t.XOR, t.AND)
_CLOSERS = {"(": ")", "[": "]"}


def parse_logic(text: str, title: str = "formula") -> Problem:
    """Raises `FormulaError`, with the line and column, if `text` is no formula."""
    if len(text) > MAX_CHARACTERS:
        raise Token(t.END, "", 1, 1).error(
            f"typed logic is limited to {MAX_CHARACTERS:,} characters; use DIMACS for more"
        )
    parser = _Parser(text.removeprefix("\ufeff"))
    cnf, names = encode(parser.circuit, parser.statements())
    return Problem(cnf, title, names)


class _Parser:
    """Recurses only into brackets, whose depth is limited."""

    def __init__(self, text: str) -> None:
        self.circuit = Circuit()
        self._tokens = t.tokens(text)
        self._next = next(self._tokens)
        self._last: Token | None = None

    def statements(self) -> list[int]:
        """Formulas that must all hold, parted by line breaks or semicolons."""
        found = []
        while self._next.kind != t.END:
            if self._next.kind == ";":
                self._take()
                continue
            found.append(self._formula(0))
            if self._next.kind == ")":
                raise self._next.error(f"{self._next} closes no bracket")
            on_same_line = self._last and self._last.line == self._next.line
            if on_same_line and self._next.kind not in (";", t.END):
                raise self._missing_operator()
        if not found:
            raise self._next.error("there is no formula; try (rain -> wet) & rain")
        return found

    def _take(self) -> Token:
        self._last, self._next = self._next, next(self._tokens)
        return self._last

    def _formula(self, depth: int) -> int:
        operands, operators = [self._operand(depth)], []
        while self._next.kind in _LOOSEST_FIRST:
            operators.append(self._take().kind)
            operands.append(self._operand(depth))
        return self._grouped(operands, operators)

    def _operand(self, depth: int) -> int:
        sign = 1
        while self._next.kind == t.NOT:
            self._take()
            sign = -sign
        if self._next.kind == t.NAME:
            return sign * self.circuit.add(Gate(t.NAME, name=self._take().text))
        if self._next.kind in (t.TRUE, t.FALSE):
            # True is the conjunction of nothing, and false the disjunction.
            return sign * self.circuit.add(Gate(t.AND if self._take().kind == t.TRUE else t.OR))
        if self._next.kind != "(":
            after = f" after {self._last}" if self._last else ""
            raise self._next.error(f"expected a name or '('{after}, but found {self._next}")
        if depth == MAX_NESTING:
            raise self._next.error(f"brackets are nested past the limit of {MAX_NESTING}")
        opener = self._take()
        inside = self._formula(depth + 1)
        self._close(opener)
        return sign * inside

    def _close(self, opener: Token) -> None:
        if self._next.kind == ")":
            if self._next.text != _CLOSERS[opener.text]:
                raise self._next.error(f"{self._next} does not match {opener}")
            self._take()
        elif self._next.kind in (t.END, ";") or (self._last and self._last.line < self._next.line):
            raise opener.error(f"this {opener} is never closed")
        else:
            raise self._missing_operator()

    def _missing_operator(self) -> Exception:
        hint = "; write | for 'or'" if self._next.text in ("v", "V") else ""
        return self._next.error(
            f"expected an operator such as & or | between {self._last} and {self._next}{hint}"
        )

    def _grouped(self, operands: list[int], operators: list[str]) -> int:
        """Split at the loosest operator, of which there are only five."""
        if not operators:
            return operands[0]
        kind = next(kind for kind in _LOOSEST_FIRST if kind in operators)
        parts, start = [], 0
        for at, operator in enumerate([*operators, kind]):
            if operator == kind:
                parts.append(self._grouped(operands[start : at + 1], operators[start:at]))
                start = at + 1
        if kind in (t.AND, t.OR):
            return self.circuit.add(Gate(kind, tuple(parts)))
        # Implication groups to the right; for the other two it makes no difference.
        whole = parts.pop()
        for part in reversed(parts):
            whole = self.circuit.add(Gate(kind, (part, whole)))
        return whole
