"""Finding the grids in a Sudoku file, by trying each way to read a row."""

import re
import unicodedata
from typing import NamedTuple

from viska_sat.formula.cnf import FormulaError
from viska_sat.formula.puzzles.rows import BLANKS, Row, Splitter, fields, is_border, splitters

SYMBOLS = "123456789ABCDEFG"
#: By the number of cells: the height and width of a box, and the side of the grid.
BOXES = {81: (3, 3), 256: (4, 4), 36: (2, 3), 16: (2, 2)}
SIDES = {cells: height * width for cells, (height, width) in BOXES.items()}
MAX_COLLECTION = 10_000_000

# The way to read is chosen on this many lines. A longer line is no row.
_SAMPLE = 300
_LONGEST_LINE = 2000
_COUNTS = re.compile(r"\W*\d{1,6}(\s*[ x×,]\s*\d{1,2}){0,2}[\s,;.:)]*")
_EMPTY_HINT = "write . for an empty cell"


class Grid(NamedTuple):
    #: One of `SYMBOLS`, or `.`, for each cell.
    cells: str
    #: How many grids the text holds.
    total: int
    warnings: tuple[str, ...]


class _Found(NamedTuple):
    side: int
    #: The cells of each grid, parted by blanks.
    grids: list[str]
    headings: list[str]
    #: The line, from 1, from which the rest is no grid; else 0.
    stop: int = 0
    #: Which reading was taken, where there is another.
    doubt: str = ""


def read_grid(text: str, number: int | None = None) -> Grid:
    """The first grid of a text, or the one with this number."""
    if len(text) > MAX_COLLECTION:
        raise FormulaError(f"the grid is past the limit of {MAX_COLLECTION:,} characters")
    lines = _lines(text)
    found = _best(lines) or _listed(lines) or _in_order(lines)
    total = len(found.grids)
    if number is not None and not 1 <= number <= total:
        raise FormulaError(f"there is no grid {number}: the file has {total:,}")
    cells, warnings = _symbols(found.grids[(number or 1) - 1].split(), found.side)
    if total > 1 and number is None:
        warnings.insert(0, f"this is the first of {total:,} grids; --number N chooses another")
    if found.stop:
        warnings.append(f"from line {found.stop:,} on there is no whole grid; that is left out")
    warnings += [found.doubt] if found.doubt else []
    return Grid(cells, total, tuple(warnings))


def looks_like_sudoku(head: str) -> bool:
    """Whether a text that begins so is a Sudoku, and not clauses or logic in the shape of one."""
    lines = _lines(head)[:_SAMPLE]
    found = _best(lines)
    if not found or len(found.headings) > 6 * len(found.grids):
        return False
    if found.side < 16 and any(line.startswith("c ") for line in lines):
        return False
    if any(re.search(r"[&|~¬∧∨→\\]|->", heading) for heading in found.headings):
        return False
    body = "\n".join(line for line in lines if line not in found.headings)
    words = re.findall(r"[^\W_]+", body)
    if words and all(re.fullmatch(r"[A-Za-z]\d{0,3}", word) for word in words) and "." not in body:
        return False
    if re.fullmatch(r"[-+\d\s,\[\](){}]*", body) and all(len(word) < 4 for word in words):
        has_empty_clause = re.search(r"(^|[\[({]|\b0[ \t,])[ \t]*0\b", body, re.MULTILINE)
        ends_in_zero = all(re.search(r"\b0\W*$", line) for line in body.split("\n") if line.strip())
        fills_rows = len(words) >= found.side**2 or bool(re.search(r"  |[-\t,0]", body))
        return bool(has_empty_clause) or (found.side >= 9 and fills_rows and not ends_in_zero)
    return found.side >= 9 or bool(re.search(r"[.*0]|(?<!\w)_|,,|--", body))


def _lines(text: str) -> list[str]:
    """Without comments, and without the name that a program gives its list."""
    if not text.isascii():
        text = re.sub("[−–—]", "-", unicodedata.normalize("NFKC", text.removeprefix("\ufeff")))
    text = re.sub(r"(?m)(?:#|//|^%|^```).*|\\hline", "", re.sub(r"\r\n?", "\n", text))
    text = re.sub(r"\A[^\n\d]{0,80}\w{0,20}[\"' ]*[=:][^\n\d\[]{0,20}(?=\[)", "", text)
    return text.splitlines()


def _best(lines: list[str]) -> _Found | None:
    """The reading that accounts for the most cells."""
    sample = lines[:_SAMPLE]
    best: tuple[int, Splitter, _Found] | None = None
    for split in splitters([line for line in sample if len(line) <= _LONGEST_LINE]):
        rows = _Rows(sample, split)
        for cells, side in SIDES.items():
            found = _gathered(sample, rows, side, is_whole=len(sample) == len(lines))
            score = 2 * cells * len(found.grids) - bool(found.stop) if found else 0
            if found and (best is None or score > best[0]):
                best = (score, split, found)
    if best and len(lines) > len(sample):
        return _gathered(lines, _Rows(lines, best[1]), best[2].side, is_whole=True)
    return best[2] if best else None


class _Rows:
    """Splits a line when it is first asked for, as most readings fail at once."""

    def __init__(self, lines: list[str], split: Splitter) -> None:
        self._lines, self._split = lines, split
        self._known: dict[int, Row] = {}

    def __getitem__(self, at: int) -> Row:
        if at in self._known:
            return self._known[at]
        row = self._split(self._lines[at]) if len(self._lines[at]) <= _LONGEST_LINE else None
        if at < _SAMPLE:
            self._known[at] = row
        return row


def _gathered(lines: list[str], rows: _Rows, side: int, is_whole: bool) -> _Found | None:
    """Grids of rows, or of a line each, with headings only between them."""
    found = _Found(side, [], [])
    cells: list[str] = []
    start, is_apart = 0, True
    for at, line in enumerate(lines):
        row = rows[at]
        if row and not cells and side < 16 and "".join(row).isalpha():
            row = None
        if row == [] or (row and not cells and not line.strip() and found.grids):
            is_apart = is_apart or not cells
        elif row and (
            len(row) == side or (len(row) == side**2 and not cells and not is_border(line))
        ):
            start = start if cells else at
            cells += row
            if len(cells) == side**2:
                found.grids.append(" ".join(cells))
                cells, is_apart = [], len(row) > side
        elif not cells and _is_heading(line, row, side):
            found.headings.append(line)
            is_apart = True
        else:
            start = start if cells else at
            break
    else:
        if not cells or not is_whole:
            return found if found.grids else None
    return found._replace(stop=start + 1) if found.grids and is_apart else None


def _is_heading(line: str, row: Row, side: int) -> bool:
    """Words, or a line of counts; but not a row with a slip in it."""
    if _COUNTS.fullmatch(line) or is_border(line):
        return True
    letters = len(re.findall(r"[^\W\d_xX]", line))
    marks = len(re.findall(rf"[0-9{BLANKS}-]", line))
    if row and side == 16 and len(row) > 12:
        return False
    return letters > 2 or (letters > 0 and marks < min(side - 1, 4))


def _listed(lines: list[str]) -> _Found | None:
    """The givens of a 9×9 grid, one a line: row, column and digit."""
    lines = [line for line in lines[:_SAMPLE] if line.strip()]
    matches = [re.fullmatch(r"[\s(]*+([0-9])[\s,]*+([0-9])[\s,]*+([1-9])[\s,)]*", x) for x in lines]
    givens = {(int(match[1]), int(match[2])): match[3] for match in matches if match}
    has_count = bool(lines) and lines[0].strip() == str(len(givens))
    first = min(1, min(map(min, givens), default=0))
    if len(givens) < max(10, len(lines) - has_count) or max(map(max, givens)) > first + 8:
        return None
    places = range(first, first + 9)
    cells = (givens.get((row, column), ".") for row in places for column in places)
    doubt = f"each line is read as a row, a column and a digit, with places from {first}"
    return _Found(9, [" ".join(cells)], [], doubt=doubt)


def _in_order(lines: list[str]) -> _Found:
    """One grid whose line breaks mean nothing; or else the reason that there is none."""
    split = fields(",") if any(",," in line for line in lines) else next(splitters([]))
    rows: list[list[str]] = []
    for number, line in enumerate(lines[: 2 * _SAMPLE], 1):
        if (row := split(line[:_LONGEST_LINE])) is None:
            if not rows and _is_heading(line, None, 9):
                continue
            odd = (at for at, letter in enumerate(line[:_LONGEST_LINE]) if split(letter) is None)
            at = next(odd, max(0, line.find("-")))
            raise FormulaError(
                f"line {number}, column {at + 1} of the grid: {line[at]!r} is neither a digit nor "
                ". for an empty cell",
                number,
                at + 1,
            )
        rows += [row] if row else []
    for words in ([line.split() for line in lines if line.strip()], rows):
        if len(words) > 6 and len(words) ** 2 not in SIDES and set(map(len, words)) == {len(words)}:
            side = len(words)
            raise FormulaError(f"the grid is {side}×{side}, but the sizes are 4, 6, 9 and 16")
    cells = [cell for row in rows for cell in row]
    if len(rows) ** 2 in SIDES and len(set(map(len, rows))) > 1:
        number, row = next((n, row) for n, row in enumerate(rows, 1) if len(row) != len(rows))
        raise FormulaError(
            f"row {number} of the grid has {len(row)} cells, not {len(rows)}; {_EMPTY_HINT}"
        )
    if len(cells) not in SIDES or len(lines) > 2 * _SAMPLE or max(map(len, lines)) > _LONGEST_LINE:
        raise FormulaError(
            f"the grid has {len(cells):,} cells, but a Sudoku has 16, 36, 81 or 256; {_EMPTY_HINT}"
        )
    doubt = f"the lines are not rows of {SIDES[len(cells)]}, so the cells are taken in order"
    return _Found(SIDES[len(cells)], [" ".join(cells)], [], doubt=doubt)


def _symbols(cells: list[str], side: int) -> tuple[str, list[str]]:
    """From a file's own digits to `SYMBOLS`."""
    given = set(cells) - {"."}
    digits = [*SYMBOLS[:side]]
    warnings = []
    if side == 16:
        rows = (cells[at : at + side] for at in range(0, len(cells), side))
        has_zero = "0" in given and all(row.count("0") < 2 for row in rows)
        if any(len(cell) > 1 for cell in given):
            digits = [str(number) for number in range(1, 17)]
        if has_zero and digits[-1] not in given:
            digits = ["0", *digits[:-1]]
            warnings.append(f"0 is read as a digit: 0 to {digits[-1]} are shown as 1 to G")
        elif given - {"0", *digits} and all(map(str.isalpha, given - {"0"})):
            digits = [*"ABCDEFGHIJKLMNOP"]
            warnings.append("the digits A to P are shown as 1 to G")
    shown = {".": ".", "0": "."} | dict(zip(digits, SYMBOLS, strict=False))
    for at, cell in enumerate(cells):
        if cell not in shown:
            row, column = divmod(at, side)
            raise FormulaError(
                f"row {row + 1}, column {column + 1} holds {cell}, but the digits of this grid "
                f"end at {digits[-1]}"
            )
    return "".join(map(shown.__getitem__, cells)), warnings
