"""Clauses as lists of literals: in brackets, as in `{{p, ¬q}, {q}}`, or one a line."""

import re
from itertools import groupby, pairwise

from viska_sat.formula.logic import tokens as t
from viska_sat.formula.logic.circuit import Formula
from viska_sat.formula.logic.infix import CLOSERS
from viska_sat.formula.logic.sheet import Sheet
from viska_sat.formula.logic.signs import is_v, stands_between
from viska_sat.formula.logic.tokens import Span, Token

_WORDS = (t.NAME, t.NUMBER)
_IN_LINES = {*_WORDS, t.NOT, t.FALSE, ",", t.END}


def without_quotes(text: str) -> str:
    """Python's `[['a', '-b']]` has its signs inside the quotes."""
    plain = re.sub(r"""(?<=[\[({,\s])(["'])([-~!¬]?\w+)\1(?=\s*[,\])}])""", r" \2 ", text)
    is_list = re.fullmatch(r"\s*+[\[({][-~!¬\w\s,\[\](){}]*+", t.bare(plain))
    return plain if is_list and "," in t.bare(text) else text


def is_clause_set(tokens: list[Token]) -> bool:
    kinds = {token.kind for token in tokens}
    if tokens[0].kind != "(" or not kinds <= {*_IN_LINES, "(", ")", ";"} or _has_or(tokens):
        return False
    # Without commas, brackets may be those of ordinary logic.
    is_bare = "," not in kinds and tokens[0].text not in ("{" if t.NAME in kinds else "{[")
    return not is_bare and not any(
        a.kind in (t.NOT, t.NAME) and b.kind == "(" for a, b in pairwise(tokens)
    )


def read_clause_set(tokens: list[Token], sheet: Sheet) -> None:
    """The outer brackets may be left out."""
    is_nested = tokens[1].kind in ("(", t.FALSE)
    clauses: list[tuple[Span, list[Token]]] = []
    opened: list[Token] = []
    for at, token in enumerate(tokens[:-1]):
        in_clause = len(opened) > is_nested
        if token.kind == "(":
            if in_clause:
                raise token.span.error("a clause holds literals, not brackets")
            if is_nested and at and not opened:
                raise token.span.error("a second set of clauses begins here")
            opened.append(token)
            if len(opened) > is_nested:
                clauses.append((token.span, []))
        elif token.kind == ")":
            if not opened or token.text != CLOSERS[opened[-1].text]:
                raise token.span.error(
                    f"{token} does not match {opened[-1] if opened else 'a bracket'}"
                )
            if in_clause:
                clauses[-1] = (clauses[-1][0].to(token.span), clauses[-1][1])
            opened.pop()
        elif in_clause:
            clauses[-1][1].append(token)
        elif token.kind == t.FALSE:
            clauses.append((token.span, []))
        elif token.kind not in (",", ";"):
            raise token.span.error(f"{token} stands outside the brackets of a clause")
    if opened:
        raise opened[-1].span.error(f"this {opened[-1]} is never closed")
    if not is_nested and len(clauses) == 1:
        if not clauses[0][1]:
            raise tokens[0].span.error("write {{}} for the empty clause, or true for no clause")
        sheet.warn("clauses", tokens[0].span, "this is read as one clause: one of them must hold")
    _add_clauses(clauses, sheet)


def is_clause_lines(tokens: list[Token]) -> bool:
    """Literals side by side, and not just words: there is a sign, or the names are short."""
    if not {token.kind for token in tokens} <= _IN_LINES or _has_or(tokens):
        return False
    names = [token.text for token in tokens if token.kind == t.NAME]
    has_sign = any(token.kind == t.NOT for token in tokens)
    if not (has_sign or all(len(name) < 3 or not name.isalpha() for name in names)):
        return False
    pairs = [(a, b) for a, b in pairwise(tokens[:-1]) if a.span.line == b.span.line]
    gaps = [(a, b) for a, b in pairs if a.kind in _WORDS]
    return bool(gaps) and all(b.kind == "," or not a.touches(b) for a, b in gaps)


def read_clause_lines(tokens: list[Token], sheet: Sheet) -> None:
    lines = [list(line) for _, line in groupby(tokens[:-1], lambda token: token.span.line)]
    message = "each line is read as a clause: one of its literals must hold"
    has_names = any(token.kind == t.NAME for token in tokens)
    is_count = has_names and all(token.kind == t.NUMBER for token in lines[0])
    if is_count and int(lines[0][-1].text) == len(lines) - 1:
        del lines[0]
        message = f"after this count, {message}"
    sheet.warn("clauses", tokens[0].span, message)
    for first, *rest in lines:
        is_prose = all(word.kind == t.NAME for word in rest) and any(word.text[2:] for word in rest)
        if first.text == "c" and is_prose:
            sheet.warn("c", first.span, "c is read as a variable; a comment begins with #")
    _add_clauses([(line[0].span.to(line[-1].span), line) for line in lines], sheet)


def _has_or(tokens: list[Token]) -> bool:
    places = [at for at, token in enumerate(tokens) if is_v(token)]
    return bool(places) and all(stands_between(tokens, at) for at in places)


def _add_clauses(clauses: list[tuple[Span, list[Token]]], sheet: Sheet) -> None:
    if all(tokens and tokens[-1].text == "0" for _, tokens in clauses):
        clauses = [(span, tokens[:-1]) for span, tokens in clauses]
    words = [token for _, tokens in clauses for token in tokens if token.kind in _WORDS]
    for word in words:
        if word.kind == t.NUMBER and not int(word.text):
            raise word.span.error("0 is not a literal: variables count from 1")
    sheet.settle_numbers(words)
    for span, tokens in clauses:
        literals: list[Formula] = []
        is_negated = False
        for token, following in zip(tokens, [*tokens[1:], None], strict=False):
            if token.kind == t.NOT:
                if following is None or following.kind in (",", ";"):
                    raise token.span.error(f"expected a name after {token}")
                is_negated = not is_negated
            elif token.kind not in (",", ";"):
                literal = sheet.atom(token)
                literals.append(literal.negated() if is_negated else literal)
                is_negated = False
        is_unit = len(literals) == 1
        clause = literals[0]._replace(span=span) if is_unit else sheet.gate(t.OR, literals, span)
        sheet.statements.append(clause)
