"""From a circuit to clauses, remembering which part of the text each came from.

With Tseitin's encoding each helper variable is equivalent to its subformula, so that a model of
the typed formula extends to exactly one model of the clauses. Plaisted and Greenbaum's keeps
only the direction that the formula needs.
"""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from functools import cache

from viska_sat.formula.cnf import Cnf
from viska_sat.formula.comments import printable
from viska_sat.formula.logic import tokens as t
from viska_sat.formula.logic.circuit import MAX_ADDED_LITERALS, Formula, Gate
from viska_sat.formula.logic.distribution import Distribution
from viska_sat.formula.logic.sheet import Sheet
from viska_sat.formula.logic.tokens import Span
from viska_sat.formula.origin import Origin, Part, with_origin
from viska_sat.formula.problem import numbered_name

MAX_LABEL = 40
MAX_SOURCE = 160

_NUMBERED = re.compile(r"([^0-9]+)([0-9]+)")


def encode(sheet: Sheet, text: str, encoding: str) -> tuple[Cnf, Mapping[int, str]]:
    """The clauses and the variables' names. What is a clause already stays one, in its place."""

    @cache
    def part(span: Span) -> Part:
        words = " ".join(text[span.start : min(span.end, span.start + 4 * MAX_SOURCE)].split())
        shown = words if len(words) <= MAX_SOURCE else f"{words[: MAX_SOURCE - 1]}…"
        return Part(span.line, printable(shown))

    encoder = _Encoder(sheet, encoding)
    first_helper = encoder.num_vars + 1
    for statement in sheet.statements:
        encoder.require(statement)
    sources = list(map(part, encoder.spans))
    if sheet.conclusion:
        encoder.require(sheet.conclusion.negated())
        line, words = part(sheet.conclusion.span)
        denial = Part(line, f"the conclusion is false: {words}")
        added = encoder.spans[len(sources) :]
        sources += [denial if span is sheet.conclusion.span else part(span) for span in added]
    cnf = Cnf.from_lists(encoder.clauses, encoder.num_vars)
    parts = {helper: part(span) for helper, span in encoder.helper_spans.items()}
    helpers = range(first_helper, encoder.num_vars + 1)
    origin = Origin(cnf, helpers, sheet.conclusion is not None, sources, parts)
    return cnf, with_origin(encoder.names, origin)


class _Encoder:
    def __init__(self, sheet: Sheet, encoding: str) -> None:
        self.clauses: list[list[int]] = []
        self.spans: list[Span] = []
        self.helper_spans: dict[int, Span] = {}
        self.names: dict[int, str] = {}
        self.num_vars = 0
        self._circuit = circuit = sheet.circuit
        self._is_one_way = encoding == "plaisted-greenbaum"
        self._distribution = Distribution(circuit) if encoding == "distribute" else None
        self._variables: dict[int, int] = {}
        self._defined = {sign * gate for gate in circuit.names() for sign in (1, -1)}
        self._taken: set[str] = set()
        self._literals = 0
        if sheet.is_numbered:
            self._variables = {gate: int(name) for gate, name in circuit.names().items()}
            self.num_vars = max(self._variables.values(), default=0)
        else:
            for gate, name in _in_order(circuit.names()):
                self._new_variable(gate, name)

    def require(self, statement: Formula) -> None:
        waiting = [statement]
        while waiting:
            operand, span, conjuncts = waiting.pop()
            waiting.extend(reversed(conjuncts))
            for conjunct in () if conjuncts else self._circuit.flattened(operand, t.AND):
                operands = list(self._circuit.flattened(conjunct, t.OR))
                spread = self._distribution
                for clause in spread.clauses(operands, span) if spread else [tuple(operands)]:
                    for each in clause:
                        self._define(each)
                    self._add(clause, span)

    def _add(self, operands: Iterable[int], span: Span) -> None:
        self.clauses.append([self._literal(operand) for operand in operands])
        self.spans.append(span)
        self._literals += len(self.clauses[-1])
        # Plain text cannot come to this, but a long operand that counting repeats can.
        if self._literals > 2 * MAX_ADDED_LITERALS:
            raise span.error(f"this goes past the limit of {2 * MAX_ADDED_LITERALS:,} literals")

    def _literal(self, operand: int) -> int:
        return self._variables[operand] if operand > 0 else -self._variables[-operand]

    def _new_variable(self, gate: int, name: str) -> int:
        self.num_vars += 1
        variable = self._variables[gate] = self.num_vars
        while name in self._taken:
            name += f"#{variable}"
        self.names[variable] = name
        self._taken.add(name)
        return variable

    def _define(self, top: int) -> None:
        """Make the helper of `top` imply its subformula, and so on down, operands first."""
        if top in self._defined:
            return
        circuit, needed, waiting = self._circuit, set(), [top]
        while waiting:
            operand = waiting.pop()
            if operand not in self._defined:
                self._defined.add(operand)
                needed.add(operand)
                waiting += (each for demand in circuit.demands(operand) for each in demand)
                waiting += () if self._is_one_way else (-operand,)
        for number in sorted(set(map(abs, needed))):
            span = circuit.spans[number]
            if number not in self._variables:
                helper = self._new_variable(number, self._label(circuit.gates[number]))
                self.helper_spans[helper] = span
            for clause in circuit.definition(number):
                if -clause[0] in needed:
                    self._add(clause, span)

    def _label(self, gate: Gate) -> str:
        if not gate.operands:
            return t.TRUE if gate.kind == t.AND else t.FALSE
        parts = []
        for literal in map(self._literal, gate.operands[:MAX_LABEL]):
            name = self.names.get(abs(literal)) or numbered_name(literal)
            parts.append(t.NOT * (literal < 0) + name)
        if gate.counts:
            text = f"≥{gate.counts.least} of {' … '.join(parts)}"
        else:
            text = f" {gate.kind} ".join(parts)
        return f"({text})" if len(text) + 2 <= MAX_LABEL else f"({text[: MAX_LABEL - 3]}…)"


def _in_order(names: dict[int, str]) -> list[tuple[int, str]]:
    """By first use; but x1, x2, x3 and the like by number, as a textbook decides them."""
    stems, numbers = set(), {}
    for gate, name in names.items():
        match = _NUMBERED.fullmatch(unicodedata.normalize("NFKC", name))
        if not match:
            return list(names.items())
        stems.add(match[1])
        numbers[gate] = int(match[2])
    return sorted(names.items(), key=lambda item: numbers[item[0]] if len(stems) == 1 else 0)
