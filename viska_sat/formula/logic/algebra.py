"""The engineers' notation, `(a + b')(b)`, as the tokens of ordinary logic."""

import re
import unicodedata
from itertools import pairwise

from viska_sat.formula.logic import tokens as t
from viska_sat.formula.logic.sheet import Sheet
from viska_sat.formula.logic.tokens import Token

_TIMES = "*·⋅•∙×."
_FACTOR = re.compile(r"[^\W\d_][\u0304\u0305]?(?:_?[0-9₀-₉]\u0305?)*")
_PRIME = "'"


def is_algebra(bare: str) -> bool:
    """With `|` or an arrow in the text, `+` is more likely a slip, or arithmetic."""
    bare = re.sub(r"_\{[^{}]*\}|\w\[[\w,+-]*\]", "", bare)
    if re.search(r"[|∨→↔<>=,]|\\/", bare):
        return False
    return bool(re.search(rf"[+{_TIMES[:-1]}]|\)[{t.PRIMES}]|[{t.PRIMES}]\) *\(", bare))


def algebra_tokens(text: str, sheet: Sheet) -> list[Token]:
    bare = t.bare(text)
    # As the tokens of signs that this notation does not have, primes part the words.
    table = str.maketrans({"+": "∨"} | dict.fromkeys(_TIMES, "∧") | dict.fromkeys(t.PRIMES, "↔"))
    plain = "".join(b.translate(table) if a == b else a for a, b in zip(text, bare, strict=True))
    tokens = [
        token._replace(
            kind=_PRIME if token.text == "↔" else token.kind,
            text=token.text if token.kind == t.NAME else text[token.span.start : token.span.end],
        )
        for token in t.tokens(plain)
    ]
    found: list[Token] = []
    # Each entry of `found` stands for itself and the negations that primes put before it.
    negations: list[int] = []
    opened: list[int] = []
    operand = 0
    for token in _as_letters(tokens, sheet):
        follows_operand = bool(found) and found[-1].kind in (t.NAME, t.NUMBER, ")")
        if token.kind == _PRIME:
            if not follows_operand:
                raise token.span.error("this prime follows no name or bracket")
            sheet.warn("prime", token.span, "beside + or a product, a prime is read as negation")
            negations[operand] += 1
            found[-1] = found[-1]._replace(span=found[-1].span.to(token.span))
            continue
        starts_operand = token.kind in (t.NAME, t.NUMBER, "(", t.NOT)
        if follows_operand and starts_operand and found[-1].span.line == token.span.line:
            found.append(Token(t.AND, "·", token.span))
            negations.append(0)
        if token.kind == "(":
            opened.append(len(found))
        operand = opened.pop() if token.kind == ")" and opened else len(found)
        found.append(token)
        negations.append(0)
    return [
        each
        for token, count in zip(found, negations, strict=True)
        for each in [Token(t.NOT, _PRIME, token.span)] * (count % 2) + [token]
    ]


def _as_letters(tokens: list[Token], sheet: Sheet) -> list[Token]:
    """Read `ab` as a product if the text writes products so, and else as one name."""
    factors = {token.text: _factors(token) for token in tokens if token.kind == t.NAME}
    words = [token for token in tokens if token.kind == t.NAME and factors[token.text][1:]]
    if not words:
        return tokens
    has_inner_prime = any(
        a.kind == _PRIME and b.kind == t.NAME and a.touches(b) for a, b in pairwise(tokens)
    )
    has_times = any(token.kind == t.AND for token in tokens)

    def is_product(letters: list[str]) -> bool:
        is_plain = letters == sorted(set(letters)) or all(each in factors for each in letters)
        return is_plain or not all(each.isalpha() and each.islower() for each in letters[1:])

    first = words[0]
    if not has_inner_prime and (has_times or not all(is_product(factors[w.text]) for w in words)):
        sheet.warn("product", first.span, f"{first.text} is read as one name, not as a product")
        return tokens
    product = " · ".join(factors[first.text])
    sheet.warn("product", first.span, f"{first.text} is read as the product {product}")
    return [
        token._replace(text=letter)
        for token in tokens
        for letter in (token.kind == t.NAME and factors[token.text]) or [token.text]
    ]


def _factors(token: Token) -> list[str]:
    letters = unicodedata.normalize("NFD", token.text)
    found = _FACTOR.findall(letters)
    return found if "".join(found) == letters and not token.is_quoted else []
