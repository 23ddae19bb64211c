"""The lines on which a TOML text's keys stand, which `tomllib` does not tell.

Nothing here judges the text: on one that is not TOML, the lines are merely of no use.
"""

import re
import tomllib
from collections.abc import Iterator

#: Keys, and places in lists of tables: ("lesson", 0, "title").
KeyPath = tuple[str | int, ...]

_TOKEN = re.compile(
    r'''"""(?:[^"\\]|\\.|"(?!""))*+"{3,5}|"""|"(?:[^"\\\n]|\\[^\n])*+"?'''
    r"""|'''.*?'{3,5}|'''|'[^'\n]*'?|#[^\n]*|[^"'#\[\]{}=\n]+|.""",
    re.DOTALL,
)


def _tokens(text: str) -> Iterator[tuple[int, str]]:
    line = 1
    for match in _TOKEN.finditer(text):
        yield line, match[0]
        if match[0] in ('"""', "'''"):  # It is never closed.
            return
        line += match[0].count("\n")


def strings_of(text: str) -> Iterator[tuple[int, str]]:
    """Each string as it is written, with the line on which it opens."""
    return ((line, token) for line, token in _tokens(text) if token[0] in "\"'")


def _statements(text: str, most_dots: int) -> Iterator[tuple[int, str, list[int]]]:
    """The line and text of each heading or key, and the lines of the tables listed in its value."""
    start = depth = dots = 0
    head, tables, in_value = "", list[int](), False
    for line, token in _tokens(f"{text}\n"):
        dots = 0 if token in "=\n" else dots + (token[0] not in "\"'#") * token.count(".")
        if dots > most_dots:  # The time that tomllib takes is their square.
            raise ValueError(f"Too many dots in a key (at line {line})")
        if token == "\n" and depth <= 0:
            if head.strip():
                yield start, head.strip(), tables
            head, tables, in_value, depth = "", [], False, 0
        elif in_value:
            tables += [line] * (token == "{" and depth == 1)
            depth += (token in ("[", "{")) - (token in ("]", "}"))
        elif token == "=":
            in_value = True
        elif token[0] != "#":
            start, head = line, head + token


def lines_of_keys(text: str, most_dots: int) -> dict[KeyPath, int]:
    lines: dict[KeyPath, int] = {}
    lengths: dict[KeyPath, int] = {}
    table: KeyPath = ()
    for line, head, listed in _statements(text, most_dots):
        is_heading = head.startswith("[")
        path, keys = () if is_heading else table, _keys(head.strip("[]"))
        for at, key in enumerate(keys, 1):
            path = (*path, key)
            lines.setdefault(path, line)
            if head.startswith("[[") and at == len(keys):
                lengths[path] = lengths.get(path, 0) + 1
            if path in lengths:
                path = (*path, lengths[path] - 1)
                lines.setdefault(path, line)
        lines |= {(*path, at): opening for at, opening in enumerate(listed)}
        table = path if is_heading else table
    return lines


def _keys(dotted: str) -> list[str]:
    try:
        level = tomllib.loads(f"{dotted} = 0")
    except ValueError:
        return []
    keys = []
    while isinstance(level, dict) and level:
        keys.append(next(iter(level)))
        level = level[keys[-1]]
    return keys
