"""Logic with connectives, such as `(rain -> wet) & (rain | sprinkler) & !wet`."""

from viska_sat.formula.logic import tokens as t
from viska_sat.formula.logic.calls import BOUNDS, connective, function_of, with_calls
from viska_sat.formula.logic.cardinality import Counting
from viska_sat.formula.logic.circuit import Formula
from viska_sat.formula.logic.sheet import Sheet
from viska_sat.formula.logic.signs import with_letter_signs, with_turnstile
from viska_sat.formula.logic.tokens import Span, Token
from viska_sat.formula.reading import Reading

MAX_NESTING = 200
CLOSERS = {"(": ")", "[": "]", "{": "}"}

_LOOSEST_FIRST = (t.IFF, t.IMPLIES, t.FOLLOWS, t.OR, t.XOR, t.AND)


def read_infix(tokens: list[Token], sheet: Sheet, reading: Reading) -> None:
    tokens = with_turnstile(
        with_letter_signs(with_calls(tokens, sheet), sheet), sheet, reading.prove
    )
    bounds = {
        at + 2
        for at, token in enumerate(tokens)
        if token.kind == t.CALL and function_of(token) in BOUNDS
    }
    words = (token for at, token in enumerate(tokens) if at not in bounds)
    sheet.settle_numbers([word for word in words if word.kind in (t.NAME, t.NUMBER)])
    encoding = reading.cardinality or ("pairwise" if reading.encoding == "distribute" else None)
    _Parser(tokens, sheet, Counting(sheet.circuit, encoding)).read()


class _Parser:
    """Recurses only into brackets, whose depth is limited."""

    def __init__(self, tokens: list[Token], sheet: Sheet, counting: Counting) -> None:
        self._sheet, self._counting = sheet, counting
        self._tokens = iter(tokens)
        self._last = Token(t.END, "", t.START)
        self._next = next(self._tokens)

    def read(self) -> None:
        sheet = self._sheet
        sheet.statements = self._statements()
        if self._next.kind == t.ENTAILS:
            sign = self._take()
            following = self._statements()
            if len(following) != 1 or self._next.kind != t.END:
                raise sign.span.error(f"one formula, the conclusion, must follow {sign}")
            sheet.conclusion = following[0]
        elif not sheet.statements:
            raise self._next.span.error("there is no formula; try (rain -> wet) & rain")

    def _statements(self) -> list[Formula]:
        """Formulas that must all hold, parted by line breaks, semicolons or commas."""
        found = []
        while self._next.kind not in (t.END, t.ENTAILS):
            if self._next.kind in (";", ","):
                self._take()
                continue
            found.append(self._formula(0))
            if self._next.kind == ")":
                raise self._next.span.error(f"{self._next} closes no bracket")
            if self._is_same_line() and self._next.kind not in (";", ",", t.END, t.ENTAILS):
                raise self._missing_operator()
        return found

    def _take(self) -> Token:
        self._last, self._next = self._next, next(self._tokens)
        return self._last

    def _is_same_line(self) -> bool:
        return self._last.span.line == self._next.span.line

    def _formula(self, depth: int) -> Formula:
        operands, operators = [self._operand(depth)], []
        while self._next.kind in _LOOSEST_FIRST:
            operators.append(self._take().kind)
            operands.append(self._operand(depth))
        return self._grouped(operands, operators)

    def _operand(self, depth: int) -> Formula:
        first, is_negated = self._next.span, False
        while self._next.kind == t.NOT:
            self._take()
            is_negated = not is_negated
        if self._next.kind in (t.NAME, t.NUMBER, t.TRUE, t.FALSE):
            inside = self._sheet.atom(self._take())
        elif self._next.kind not in ("(", t.CALL):
            after = f" after {self._last}" if self._last.text else ""
            raise self._next.span.error(f"expected a name or '('{after}, but found {self._next}")
        elif depth == MAX_NESTING:
            raise self._next.span.error(f"brackets are nested past the limit of {MAX_NESTING}")
        elif self._next.kind == t.CALL:
            inside = self._call(depth + 1)
        else:
            is_statement = not is_negated and self._last.kind in (t.END, ";", ",") and not depth
            opener = self._take()
            if opener.text == "{" and is_statement:
                inside = self._set(opener)
            else:
                inside = self._formula(depth + 1)
                self._close(opener)
        return (inside.negated() if is_negated else inside)._replace(span=first.to(self._last.span))

    def _set(self, opener: Token) -> Formula:
        """`{p -> q, p}`: formulas that all hold."""
        parts = self._listed(opener, 1)
        if len(parts) == 1:
            return parts[0]
        if self._next.kind not in (t.END, t.ENTAILS):
            raise opener.span.error(
                "a set of formulas must stand alone; write & or | for its commas"
            )
        return self._sheet.gate(t.AND, parts, opener.span.to(self._last.span))

    def _call(self, depth: int) -> Formula:
        call, opener = self._take(), self._take()
        name, bound = function_of(call), 1
        if name in BOUNDS:
            if self._next.kind != t.NUMBER:
                raise self._next.span.error(f"a number comes first, as in {call.text}(1, a, b)")
            bound = int(self._take().text)
            if self._next.kind == ",":
                self._take()
            elif self._next.kind != ")":
                raise self._next.span.error(f"expected a comma, but found {self._next}")
        if self._next.text in ("[", "{") and self._next.kind == "(":
            parts = self._listed(self._take(), depth)
            self._close(opener)
        else:
            parts = self._listed(opener, depth)
        span = call.span.to(self._last.span)
        if name.removesuffix("one") not in BOUNDS:
            return connective(call, parts, span, self._sheet)
        below, above = BOUNDS[name.removesuffix("one")]
        least, most = bound if below else 0, bound if above else len(parts)
        operands = [part.operand for part in parts]
        return Formula(self._counting.between(least, most, operands, span), span)

    def _listed(self, opener: Token, depth: int) -> list[Formula]:
        parts = []
        while self._next.kind != ")":
            parts.append(self._formula(depth))
            if self._next.kind != ",":
                break
            self._take()
        self._close(opener)
        return parts

    def _close(self, opener: Token) -> None:
        if self._next.kind == ")":
            if self._next.text != CLOSERS[opener.text]:
                raise self._next.span.error(f"{self._next} does not match {opener}")
            self._take()
        elif self._next.kind in (t.END, ";") or not self._is_same_line():
            raise opener.span.error(f"this {opener} is never closed")
        else:
            raise self._missing_operator()

    def _missing_operator(self) -> Exception:
        has_v = self._next.text[:1] in ("v", "V") or self._last.text[-1:] == "v"
        hint = "; write | for 'or'" if has_v else ""
        return self._next.span.error(
            f"expected an operator such as & or | between {self._last} and {self._next}{hint}"
        )

    def _grouped(self, operands: list[Formula], operators: list[str]) -> Formula:
        """Split at the loosest operator, of which there are only six."""
        if not operators:
            return operands[0]
        kind = next(kind for kind in _LOOSEST_FIRST if kind in operators)
        span = _over(operands[0], operands[-1])
        arrows = [operator for operator in operators if operator in (t.IMPLIES, t.FOLLOWS)]
        if kind != t.IFF and t.FOLLOWS in arrows and len(arrows) > 1:
            raise span.error("a chain of arrows with <- needs brackets")
        parts, start = [], 0
        for at, operator in enumerate([*operators, kind]):
            if operator == kind:
                parts.append(self._grouped(operands[start : at + 1], operators[start:at]))
                start = at + 1
        if kind in (t.AND, t.OR):
            return self._sheet.gate(kind, parts, span)
        if kind == t.FOLLOWS:
            return self._sheet.gate(t.IMPLIES, parts[::-1], span)
        # Implication groups to the right; for the other two it makes no difference.
        whole = parts.pop()
        for part in reversed(parts):
            whole = self._sheet.gate(kind, [part, whole], _over(part, whole))
        return whole


def _over(first: Formula, last: Formula) -> Span:
    return first.span.to(last.span)
