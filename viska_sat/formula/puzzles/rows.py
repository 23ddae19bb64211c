"""The ways in which a line can be a row of a Sudoku.

Each gives the line's cells, with `.` for an empty one; no cells for a line of ruling; or None
for a line that is no row.
"""

import re
from collections.abc import Callable, Iterator
from functools import lru_cache

Row = list[str] | None
Splitter = Callable[[str], Row]

BLANKS = "._*?·•xX□"
_BARS = "|│┃║¦!"
_RULING = r"\s|¦!+=,;:/\\&\"'\[\](){}\ufeff\x1a─-╿"
_BORDER = re.compile(rf"[{_RULING}*.#~-]*")
_BLANK_WORD = re.compile(rf"[{BLANKS}-]{{1,2}}|-1|none|null|nil|nan?", re.IGNORECASE)
_WORD = re.compile(rf"[^{_RULING}]+")
_NO_RULING = re.compile(rf"[{_RULING}]+")
_WHOLE_GRID = re.compile(
    r"(?<![^\s,;:\"'|])(?:[0-9._*xX-]{81}|[0-9A-Pa-p._*xX-]{256})(?![^\s,;:\"'|])"
)


def splitters(lines: list[str]) -> Iterator[Splitter]:
    """The plainest come first."""
    yield _letters
    yield _words
    if any("-" in line and not is_border(line) for line in lines):
        yield _dashed
        yield _dashed_without_rules
    yield _whole_grid
    for mark in ",;\t|&":
        if any(sign in line for line in lines for sign in (_BARS if mark == "|" else mark)):
            yield fields(mark)
            yield from _without_margins(lines, fields(mark))
    yield from _columns(lines)


def is_border(line: str) -> bool:
    return bool(re.search(r"---|===|───|═══|━━━|- - -|-\+|\+-", line) and _BORDER.fullmatch(line))


@lru_cache(maxsize=1024)
def _cell(word: str) -> str | None:
    if not word or _BLANK_WORD.fullmatch(word):
        return "."
    if number := re.fullmatch(r"([0-9]{1,2})(\.0)?", word):
        return str(int(number[1]))
    return word.upper() if re.fullmatch("[A-Pa-p]", word) else None


def _cells(words: list[str]) -> Row:
    cells = list(filter(None, map(_cell, words)))
    return cells if len(cells) == len(words) else None


def _letters(line: str) -> Row:
    """A cell is one letter, and a dash is ruling."""
    if is_border(line) and not re.search(r"\. ?\. ?\.|\* ?\* ?\*", line):
        return []
    if re.search(r"(?<![^\s,\[(])-1\b", line):
        return None
    return _cells(list(_NO_RULING.sub("", line).replace("-", "")))


def _words(line: str) -> Row:
    return [] if is_border(line) else _cells(_WORD.findall(line))


def _dashed(line: str) -> Row:
    """A dash is an empty cell, even in a line of nothing else."""
    letters = _NO_RULING.sub("", line)
    if is_border(line) and ("+" in line or len(letters) not in (4, 6, 9, 16)):
        return []
    return _cells(list(letters))


def _dashed_without_rules(line: str) -> Row:
    return [] if is_border(line) and "- -" not in line else _dashed(line)


def _whole_grid(line: str) -> Row:
    """A grid in one word, beside its rating, name or solution."""
    if match := _WHOLE_GRID.search(line):
        return list(re.sub(r"[_*X-]", ".", match[0].upper()))
    return None if line.strip() else []


def fields(mark: str) -> Splitter:
    def split(line: str) -> Row:
        if mark == "|":
            line = re.sub(rf"[{_BARS}]+(?=[^{_BARS}]|$)" if "| " in line else "[│┃║]", "|", line)
            if line.strip().startswith("|") and line.strip().endswith("|"):
                line = line.strip()[1:-1]
        if (is_border(line) and re.search(r"--|==|[─═━+]", line)) or (
            mark not in line and not line.strip()
        ):
            return []
        if "]" in line:
            line = line.rstrip(" ,")
        return _cells([word.strip(" \"'[]\\") for word in line.split(mark)])

    return split


def _without_margins(lines: list[str], split: Splitter) -> Iterator[Splitter]:
    """A spreadsheet saves the empty columns and rows around a grid too."""
    rows = [row for row in map(split, lines[:40]) if row]
    used = [at for row in rows for at, cell in enumerate(row) if cell != "."]
    if not used or len(set(map(len, rows))) > 1 or max(used) - min(used) + 1 not in (9, 16):
        return
    start, end = min(used), max(used) + 1

    def cropped(line: str, empty: Row) -> Row:
        if not (row := split(line)):
            return row
        if len(row) < end or set(row[:start] + row[end:]) - {"."}:
            return None
        return row[start:end] if set(row) != {"."} else empty

    yield lambda line: cropped(line, ["."] * (end - start))
    yield lambda line: cropped(line, [])


def _columns(lines: list[str]) -> Iterator[Splitter]:
    """A space is an empty cell, if the digits stand in as many columns as there are rows."""
    drawn = [line for line in lines if re.fullmatch(rf"[ 1-9{_BARS}]+", line)]
    places = sorted({digit.start() for line in drawn for digit in re.finditer("[1-9]", line)})
    layouts = [places] if len(places) in (4, 6, 9) else []
    # A column with no given shows only by the width of the others.
    bars = [bar.start() for bar in re.finditer(f"[{_BARS}]", drawn[0])] if drawn else []
    if len(bars) in (2, 4):
        left, right = bars[len(bars) // 2 - 1 :][:2]
        middles = [(left + right) // 2 + box * (right - left) for box in (-1, 0, 1)]
        steps = [
            step for step in (1, 2, 3, 4) if step <= middles[0] and 2 * step < right - left - 1
        ]
        layouts += [[at + n * step for at in middles for n in (-1, 0, 1)] for step in steps]
    elif len(places) > 4 and not bars:
        layouts += [[*range(0, 9 * step, step)] for step in (1, 2)]
    for layout in layouts:
        for keeps_empty_lines in (False, True):
            yield _in_columns(layout, keeps_empty_lines)


def _in_columns(places: list[int], keeps_empty_lines: bool) -> Splitter:
    def split(line: str) -> Row:
        if is_border(line) or not (keeps_empty_lines or len(line) > places[-1] or line.strip()):
            return []
        cells = [line[place : place + 1].strip() or "." for place in places]
        is_all = "".join(cells).replace(".", "") == re.sub(rf"[ {_BARS}]", "", line)
        return cells if is_all and all(cell in ".123456789" for cell in cells) else None

    return split
