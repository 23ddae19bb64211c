"""Connectives written before their operands, as in `And(a, b)` and `exactly(1, a, b)`."""

from itertools import pairwise

from viska_sat.formula.logic import tokens as t
from viska_sat.formula.logic.circuit import Formula
from viska_sat.formula.logic.sheet import Sheet
from viska_sat.formula.logic.tokens import Span, Token

#: Whether each bounds the count from below, and from above.
BOUNDS = {"atleast": (True, False), "atmost": (False, True), "exactly": (True, True)}
_SYNONYMS = {"equivalent": "iff", "equiv": "iff", "if": "ite", "neg": "not", "imp": "implies"}
_OPERANDS = {"not": 1, "implies": 2, "ite": 3}
_KNOWN = {"and", "or", "xor", "iff", "nand", "nor", *_OPERANDS, *BOUNDS}
_KNOWN |= {f"{name}one" for name in BOUNDS}


def function_of(token: Token) -> str:
    name = token.text.lower().replace("_", "")
    return _SYNONYMS.get(name, name)


def with_calls(tokens: list[Token], sheet: Sheet) -> list[Token]:
    """Mark the words that are calls, and make one name of what is written as `at(1, 2)`."""
    has_comma, opened = set(), []
    for at, token in enumerate(tokens):
        if token.kind == "(":
            opened.append(at)
        elif opened and token.kind == ")":
            opened.pop()
        elif opened and token.kind == ",":
            has_comma.add(opened[-1])
    found: list[Token] = []
    at, has_calls = 0, False
    while at < len(tokens):
        token, at = tokens[at], at + 1
        if token.text[:1].isalpha() and not token.is_quoted and _opens(token, tokens[at]):
            if function_of(token) not in _KNOWN:
                token, at = _ground_atom(tokens, at, sheet)
            elif token.kind != t.NOT and (
                token.kind == t.NAME
                or not found
                or at in has_comma
                or found[-1].kind not in (t.NAME, t.NUMBER, t.TRUE, t.FALSE, ")")
                or (
                    has_calls
                    and found[-1].span.line < token.span.line
                    and token.touches(tokens[at])
                )
            ):
                token, has_calls = token._replace(kind=t.CALL), True
        found.append(token)
    return found


def _opens(word: Token, following: Token) -> bool:
    is_bracket = following.text == "(" and following.kind == "("
    return is_bracket and following.span.line == word.span.line


def _ground_atom(tokens: list[Token], opener: int, sheet: Sheet) -> tuple[Token, int]:
    word, end = tokens[opener - 1], opener
    if word.kind != t.NAME or not word.touches(tokens[opener]) or word.text in ("v", "V"):
        return word, opener
    while tokens[end].kind in ("(", ",") and tokens[end + 1].kind in (t.NAME, t.NUMBER):
        end += 2
        if tokens[end].kind == "(":
            return word, opener
    if tokens[end].text != ")":
        return word, opener
    span = word.span.to(tokens[end].span)
    name = t.checked_name("".join(token.text for token in tokens[opener - 1 : end + 1]), span)
    if any(token.kind == t.NAME for token in tokens[opener:end]):
        sheet.warn("atom", span, f"{name} is read as the name of one variable")
    return Token(t.NAME, name, span), end + 1


def connective(call: Token, parts: list[Formula], span: Span, sheet: Sheet) -> Formula:
    name = function_of(call)
    wanted = _OPERANDS.get(name, len(parts))
    if len(parts) != wanted:
        raise span.error(f"{call} takes {wanted} in its brackets, not {len(parts)}")
    if name in ("and", "or", "nand", "nor"):
        whole = sheet.gate(t.AND if name.endswith("and") else t.OR, parts, span)
        return whole.negated() if name[0] == "n" else whole
    if name == "not":
        return Formula(-parts[0].operand, span)
    if name == "implies":
        return sheet.gate(t.IMPLIES, parts, span)
    if name == "ite":
        cases = ([parts[0].negated(), parts[1]], [parts[0], parts[2]])
        return sheet.gate(t.AND, [sheet.gate(t.OR, case, span) for case in cases], span)
    if len(parts) < 2:
        raise span.error(f"{call} takes at least 2 in its brackets")
    if name == "iff":
        if len(parts) > 2:
            sheet.warn("iff", span, f"{call} of more than two is read as: all have one value")
        links = [sheet.gate(t.IFF, list(pair), span) for pair in pairwise(parts)]
        return sheet.gate(t.AND, links, span) if links[1:] else links[0]
    whole = parts[0]
    for part in parts[1:]:
        whole = sheet.gate(t.XOR, [whole, part], span)
    return whole
