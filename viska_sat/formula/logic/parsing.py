"""Reading typed logic: choosing the reader of its notation, and encoding what that finds."""

import re
from collections import Counter

from viska_sat.formula.logic import algebra, clause_lists, latex
from viska_sat.formula.logic import tokens as t
from viska_sat.formula.logic.encoding import encode
from viska_sat.formula.logic.infix import read_infix
from viska_sat.formula.logic.sheet import Sheet
from viska_sat.formula.problem import Problem
from viska_sat.formula.reading import Reading

MAX_CHARACTERS = 250_000

# What a sheet prints before a formula: `F =`, `c1:`, `f(a, b) =` or `2.`
_LABEL = re.compile(
    r"^[^\S\n]*+(?:(?P<name>[^\W\d]\w*+)(?:\([\w, ]*+\))? *+(?::=|=(?![=>])|:(?![:-]))|\d++[.)] )",
    re.MULTILINE,
)


def parse_logic(text: str, title: str = "formula", reading: Reading | None = None) -> Problem:
    """Raises `FormulaError`, with the line and column, if `text` is no formula."""
    if len(text) > MAX_CHARACTERS:
        raise t.START.error(
            f"typed logic is limited to {MAX_CHARACTERS:,} characters; use DIMACS for more"
        )
    reading, text, sheet = reading or Reading(), text.removeprefix("\ufeff"), Sheet()
    _read(text, sheet, reading)
    if reading.prove and sheet.conclusion is None:
        sheet.conclusion = sheet.statements.pop()
    warnings = sheet.warnings()
    if warnings and reading.strict:
        raise warnings[0][0].error(warnings[0][1])
    cnf, names = encode(sheet, text, reading.encoding)
    said = tuple(f"{title}, line {span.line}: {message}" for span, message in warnings)
    return Problem(cnf, title, names, warnings=said)


def _read(text: str, sheet: Sheet, reading: Reading) -> None:
    """Each notation is told by signs that are an error in ordinary logic."""
    text = re.sub(r"(?m)^```\w*", lambda fence: " " * len(fence[0]), text)
    if latex.is_latex(t.bare(text)):
        text = latex.plain_text(text)
    text = clause_lists.without_quotes(_without_labels(text, sheet))
    # The full stop of the sentence that a formula stood in.
    stop = len(t.bare(text).rstrip()) - 1
    if stop > 0 and text[stop] == ".":
        text = f"{text[:stop]} {text[stop + 1 :]}"
    if algebra.is_algebra(t.bare(text)):
        read_infix(algebra.algebra_tokens(text, sheet), sheet, reading)
        return
    tokens = list(t.tokens(text))
    if clause_lists.is_clause_set(tokens):
        clause_lists.read_clause_set(tokens, sheet)
    elif clause_lists.is_clause_lines(tokens):
        clause_lists.read_clause_lines(tokens, sheet)
    else:
        read_infix(tokens, sheet, reading)


def _without_labels(text: str, sheet: Sheet) -> str:
    """Blank the labels, unless one is used again: then `=` may mean "if and only if"."""
    bare = t.bare(text)
    labels = list(_LABEL.finditer(bare))
    if not labels:
        return text
    uses = Counter(re.findall(r"\w+", bare))
    names = [label["name"] for label in labels if label["name"]]
    is_formula = re.search(r"[(\[{&|∧∨→>+]| (?:and|or|v) ", _LABEL.sub("", bare), re.IGNORECASE)
    if not is_formula or any(uses[name] > 1 for name in names):
        return text
    letters = list(text)
    for label in labels:
        letters[label.start() : label.end()] = " " * len(label[0])
    first = labels[0]
    place = t.Span(first.start(), first.end(), text.count("\n", 0, first.start()) + 1, 1)
    sheet.warn("label", place, f"'{first[0].strip()[:40]}' is read as a label, and left out")
    return "".join(letters)
