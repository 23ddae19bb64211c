"""Why some text is not DIMACS CNF, and which format it is instead."""

import re

from viska_sat.formula.cnf import MAX_VARIABLES

GRAPH_ADVICE = "this is a graph; --colours N makes a formula that colours it"

_ANSWER = "a solver's answer"
_BINARY = "this is binary data, not text"
_WEIGHTED = "weighted MaxSAT (WCNF)"
_CARDINALITY = "cardinality constraints (KNF, CNF+)"
_XOR = "XOR clauses"
_QUANTIFIED = "quantified formulas (QBF, QDIMACS)"
_GROUPS = "groups of clauses (GCNF)"

_HEADERS = {
    "wcnf": _WEIGHTED,
    "pwcnf": _WEIGHTED,
    "knf": _CARDINALITY,
    "cnf+": _CARDINALITY,
    "xnf": _XOR,
    "xcnf": _XOR,
    "qcnf": _QUANTIFIED,
    "gcnf": _GROUPS,
    "inccnf": "incremental CNF (iCNF)",
    "dnf": "disjunctive normal form (DNF)",
    **dict.fromkeys(("sat", "satx", "sate", "satex"), "the DIMACS `p sat` format"),
}
_LINES = {
    r"x\s*[-+]?\d+[ \t]+[-+]?\d": _XOR,
    r"[ae]\s+\d": _QUANTIFIED,
    r"a\s+-\d": "assumptions (iCNF)",
    r"h\s+[-+]?\d": _WEIGHTED,
    r"w\s+[-+]?\d": "weighted literals",
    r"k\s+\d": _CARDINALITY,
    r"\{\d+\}": _GROUPS,
    r"\*\s*#variable|min:": "pseudo-Boolean constraints (OPB)",
    r"a[ai]g\s+\d": "AIGER circuits",
    r"(;.*\n\s*)*+\(\s*(set-(logic|info|option)|(declare|define)-\w+\s|benchmark\s)": "SMT-LIB",
    r"(;.*\n\s*)*+\(\s*(assert\s*[(\w]|(and|or|=>)\s+[(\w][^,]*$)": "SMT-LIB or Lisp",
    r"(%.*\n\s*)*+(fof|cnf|tff|thf)\(\w+\s*,\s*\w+\s*,": "TPTP",
    r"(#.*\n\s*)*+\.(model|inputs|i)\s": "BLIF or PLA circuits",
    r"(#.*\n\s*)*+INPUT\(\w+\)\s+(IN|OUT)PUT\(": "ISCAS circuits",
    r"(;.*\n\s*)*+1 (sort|var) ": "BTOR circuits",
    r"(--.*\n\s*)*+module +\w": "Verilog or SMV",
    r"[-+]\d+ +~?x\d+ .*=": "pseudo-Boolean constraints (OPB)",
    r"(%.*\n\s*)*+(var +\w+ *:|include +\")": "MiniZinc",
    r"(strict +)?(di)?graph\b[^\n{]*\s*\{": "Graphviz",
}
_NOT_FORMULAS = {
    r"d\s+-?\d": "a DRAT proof",
    r"s\s+((un)?sat|unknown)|v\s+-?\d|(unknown|indet(erminate)?)\s*$": _ANSWER,
    r"(un)?sat(isfiable)?\s*($|\n\s*(v\s+)?-?\d|\n\(\s*(model|\())": _ANSWER,
    r"% ((un)?satisfiable|(in)?valid) formula.*\s*($|\S+ = [01])": _ANSWER,
    r"<!doctype|<html|<\?xml": "a web page",
    r"version https://git-lfs": "a Git LFS pointer",
}


def other_format(text: str) -> str:
    """What a text that begins so is, if it is of a known format; else nothing."""
    for pattern, name in _LINES.items():
        if re.match(pattern, text, re.IGNORECASE):
            return _unsupported(name)
    for pattern, name in _NOT_FORMULAS.items():
        if re.match(pattern, text, re.IGNORECASE):
            return f"this looks like {name}, not a formula"
    return _BINARY if "\0" in text else ""


def diagnose_word(text: str, starts_line: bool) -> str:
    """`text` runs from the word that is no literal to the end of its line."""
    word = text.split(" ", 1)[0].split("\t", 1)[0]
    if starts_line and (other := other_format(text)):
        return other
    if word in ("<=", ">="):
        return _unsupported(_CARDINALITY)
    if re.fullmatch(r"-0+", word):
        return "-0 is not a literal: variables count from 1, and 0 ends a clause"
    if re.fullmatch(r"[-+]?[0-9]+", word):
        return f"variable {_shown(word.lstrip('+-'))} is past the limit of {MAX_VARIABLES:,}"
    if "\0" in text:
        return _BINARY
    advice = "; separate literals with blanks" if re.search("[,;]", word) else ""
    return f"'{_shown(word)}' is not a literal, which is a whole number such as 3 or -3{advice}"


def diagnose_header(words: list[str]) -> str:
    kind = words[1].lower() if len(words) > 1 else ""
    if kind in _HEADERS:
        return _unsupported(_HEADERS[kind])
    if kind in ("edge", "edges", "col"):
        return GRAPH_ADVICE
    return f"the header should read `p cnf VARIABLES CLAUSES`, not '{_shown(' '.join(words))}'"


def _unsupported(name: str) -> str:
    return f"ViskaSAT reads plain CNF, not {name}"


def _shown(text: str) -> str:
    cut = text if len(text) <= 40 else f"{text[:40]}…"
    return "".join(letter if letter.isprintable() else ascii(letter)[1:-1] for letter in cut)
