"""Signs whose meaning depends on the rest of the text: `v`, `^` and `|-`."""

from viska_sat.formula.logic import tokens as t
from viska_sat.formula.logic.sheet import Sheet
from viska_sat.formula.logic.tokens import Token

_ENDS_OPERAND = (t.NAME, t.NUMBER, t.TRUE, t.FALSE, ")")
_STARTS_OPERAND = (t.NAME, t.NUMBER, t.TRUE, t.FALSE, "(", t.NOT, t.CALL)


def is_v(token: Token) -> bool:
    return token.text in ("v", "V") and not token.is_quoted


def stands_between(tokens: list[Token], at: int) -> bool:
    """Whether a token has an operand on each side, on its line."""
    before, after = tokens[at - 1], tokens[at + 1]
    on_one_line = before.span.line == after.span.line
    return on_one_line and before.kind in _ENDS_OPERAND and after.kind in _STARTS_OPERAND


def with_letter_signs(tokens: list[Token], sheet: Sheet) -> list[Token]:
    """`v` is "or" if it is nowhere a name. `^` is "and" in a text that has no other sign
    for that, and has a logician's "or" or arrow.
    """
    tokens = list(tokens)
    for letter in "vV":
        places = [at for at, token in enumerate(tokens) if is_v(token) and token.text == letter]
        if places and all(stands_between(tokens, at) for at in places):
            sheet.warn("v", tokens[places[0]].span, f"{letter} is read as 'or'")
            for at in places:
                tokens[at] = tokens[at]._replace(kind=t.OR)
    has_wedges = any(
        token.kind in (t.IMPLIES, t.IFF) or (token.kind == t.OR and token.text in "vV∨")
        for token in tokens
    )
    has_and = any(token.kind == t.AND for token in tokens)
    for at, token in enumerate(tokens):
        if token.kind == "^":
            if has_and or not has_wedges:
                raise t.stray("^", token.span)
            sheet.warn("^", token.span, "^ is read as 'and'")
            tokens[at] = token._replace(kind=t.AND)
    return tokens


def with_turnstile(tokens: list[Token], sheet: Sheet, proves: bool) -> list[Token]:
    """Outside brackets `|-` is a turnstile if a proof is asked for, and else "or not"."""
    places, depth = [], 0
    for at, token in enumerate(tokens):
        depth += (token.kind == "(") - (token.kind == ")")
        if not depth and (token.kind, token.text) == (t.OR, "|") and _has_dash(tokens, at):
            places.append(at)
    if not places:
        return tokens
    at, span = places[0], tokens[places[0]].span
    if not proves or any(token.kind == t.ENTAILS for token in tokens):
        message = "|- is read as 'or not'; for 'entails', use --prove or write |="
        if at == 0 or tokens[at - 1].kind not in _ENDS_OPERAND:
            raise span.error("for 'entails', use --prove or write |=")
        sheet.warn("turnstile", span, message)
        return tokens
    if len(places) > 1:
        raise span.error("|- stands here more than once; write |= for 'entails', | ! for 'or not'")
    is_long = _has_dash(tokens, at + 1) and not tokens[at + 2].touches(tokens[at + 3])
    return [*tokens[:at], Token(t.ENTAILS, "|-", span), *tokens[at + 2 + is_long :]]


def _has_dash(tokens: list[Token], at: int) -> bool:
    following = tokens[at + 1]
    return following.kind == t.NOT and following.text in "-−–" and tokens[at].touches(following)
