"""LaTeX's mathematics as plain logic, with each sign in its place so that errors can point."""

import re
import unicodedata

from viska_sat.formula.logic import tokens as t

_COMMANDS = {
    "¬": "neg lnot sim overline bar",
    "∧": "land wedge &",
    "∨": "lor vee",
    "⊕": "oplus veebar",
    "→": "to rightarrow Rightarrow longrightarrow Longrightarrow implies supset",
    "←": "gets leftarrow Leftarrow longleftarrow Longleftarrow impliedby",
    "↔": "leftrightarrow Leftrightarrow longleftrightarrow Longleftrightarrow iff equiv",
    "⊤": "top",
    "⊥": "bot perp",
    "□": "Box square emptyset varnothing",
    "⊢": "vdash models vDash therefore",
    "·": "cdot",
    "{": "{ lbrace",
    "}": "} rbrace",
    "": "left right big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr quad qquad displaystyle "
    "nonumber notag item , ; : ! ( ) [ ]",
}
_SIGNS = {name: sign for sign, names in _COMMANDS.items() for name in names.split()} | {" ": ""}
_FONTS = r"text(?:it|rm|tt|sf|bf)?|math(?:it|rm|tt|sf|bf|cal)|mbox|operatorname"
_PIECE = re.compile(
    rf"""
      (?P<layout> \\(?:begin\{{array\}}|begin|end|label|tag|hspace)\{{[^{{}}\n]*\}} | [$~] )
    | (?P<break> \\\\ )
    | \\(?:{_FONTS}) \{{ (?P<word> (?:[\w\ ]|\\_)+ ) \}}
    | \\(?:bar|overline) \{{ (?P<barred> \w+ ) \}} (?=_)
    | \\(?P<command> [A-Za-z]+ | . )
    | _\{{ (?P<index> [\w,\ +-]+ ) \}}
    | (?P<brace> [{{}}] )
    """,
    re.VERBOSE,
)
_BINARY = "∧∨⊕→←↔⊢,+·"
#: Keeps the places of the letters that a name has lost, until the name has ended.
_GAP = "\0"
_BREAK = "\1"


def is_latex(bare: str) -> bool:
    text = bare.strip()
    in_dollars = text.startswith("$") and text.endswith("$")
    return in_dollars or bool(re.search(r"(?<!/)\\(?:[A-Za-z]{2}|[{(\[])", text))


def plain_text(text: str) -> str:
    text = re.sub(r"(?<!\\)%.*", lambda comment: " " * len(comment[0]), text)
    if "\\begin" in text:
        text = re.sub(r"(?<!\\)&", " ", text)
    # A tie is a blank in LaTeX, but typed by hand it may be a negation.
    if tie := re.search(r"~(?![\s~\\])(?<![\w)}]~)", text):
        raise _place(text, tie.start()).error(r"in LaTeX ~ is a blank; write \neg for 'not'")
    plain = _PIECE.sub(lambda piece: _plain(piece).ljust(len(piece[0]), _GAP), text)
    plain = re.sub(
        rf"\b\w++{_GAP}++_(?:{{[^{{}}]*}}|\w+)",
        lambda name: name[0].replace(_GAP, "").ljust(len(name[0])),
        plain,
    ).replace(_GAP, " ")
    # A row's end parts two formulas, unless an operator carries one over it.
    carried = rf"(?<=[{_BINARY}])[\s{_BREAK}]++|{_BREAK}[\s{_BREAK}]*+(?=[{_BINARY}])"
    plain = re.sub(carried, lambda gap: gap[0].replace(_BREAK, " "), plain)
    return plain.replace(_BREAK, ";")


def _plain(piece: re.Match[str]) -> str:
    if piece["break"]:
        return f"{_BREAK} "
    if piece["word"]:
        return " " + "_".join(piece["word"].replace("\\", "").split())
    if piece["barred"]:
        return f"¬{piece['barred']}"
    if piece["index"]:
        index = piece["index"].replace(" ", "")
        return f"_{index}" if index.isalnum() else f"_{{{index}}}"
    if piece["brace"]:
        return "(" if piece["brace"] == "{" else ")"
    if not (command := piece["command"]):
        return " " * len(piece[0])
    if command in _SIGNS:
        return _SIGNS[command].ljust(len(piece[0]))
    case = "CAPITAL" if command[0].isupper() else "SMALL"
    letter = command.upper().removeprefix("VAR").replace("LAMBDA", "LAMDA")
    try:
        return " " + unicodedata.lookup(f"GREEK {case} LETTER {letter}")
    except (KeyError, ValueError):
        message = f"the LaTeX command {ascii(command[:30])[1:-1]} is no part of propositional logic"
        raise _place(piece.string, piece.start()).error(message) from None


def _place(text: str, at: int) -> t.Span:
    return t.Span(at, at, text.count("\n", 0, at) + 1, at - text.rfind("\n", 0, at))
