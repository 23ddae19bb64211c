"""Telling typed logic from DIMACS, so that a damaged file gets the error of its own format."""

import re

# Neither is ever valid logic: a header, or a line of numbers such as a clause or an XOR.
_DIMACS_LINE = re.compile(
    r"p\s*[a-z]?cnf\b|p\s+[a-z+]+\s+\d|[aehx]?\s*[-+−–]?\d+[\s,;]+[-+−–]?\d", re.IGNORECASE
)
_NUMBER = re.compile(r"[-+−–]?\s*\d")
_CONNECTIVE = re.compile(r"[&|∧∨⊕→⇒↔⇔¬]|[-=]>|<-|\\| (and|x?or|v) ", re.IGNORECASE)
_DIMACS_COMMENT = re.compile(r"c(\s|$)", re.IGNORECASE)
_FORMULA_ON_C = re.compile(
    r"c\s+([&|∧∨⊕⊻→⇒⟶⟹↔⇔⟷⟺≡⊢⊨]|[~¬!-]\w+\s*$|<?[-=−–]>|/\\|\\/|(and|or|xor|implies|iff)\b)",
    re.IGNORECASE,
)


def looks_like_logic(head: str) -> bool:
    """Whether a text that begins so is meant as typed logic."""
    lines = [line.strip() for line in head.removeprefix("\ufeff").splitlines()]
    lines = [line for line in lines if line and not line.startswith(("#", "%", "//"))]
    if not lines or any(map(_DIMACS_LINE.match, lines)):
        return False
    if others := [line for line in lines if not _DIMACS_COMMENT.match(line)]:
        if not _NUMBER.match(others[0]):
            return True
        is_count = others[0].isdecimal() and any(map(str.isalpha, "".join(others[1:2])))
        return is_count or any(map(_CONNECTIVE.search, others))
    # Every line starts with `c`, which is a common name too.
    return all(map(_FORMULA_ON_C.match, lines))
