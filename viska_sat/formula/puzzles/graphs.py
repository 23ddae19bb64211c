"""Graphs as DIMACS `.col`, a list of edges or of neighbours, or an adjacency matrix."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from viska_sat.formula.cnf import FormulaError
from viska_sat.formula.comments import printable
from viska_sat.formula.puzzles.puzzle import MAX_CHARACTERS, counted, whole_number

MAX_NODES = 1_000
MAX_EDGES = 20_000

_WORD = re.compile(r"(?<![\w)-])-\d[\d.]*|\w[\w.]*")
_WEIGHTS = "the weights are ignored"
_COLUMNS = re.compile(r"(source|src|from|start|node|vertex|id|u)[\W_]*(id)?[1a]?", re.IGNORECASE)


class Graph(NamedTuple):
    """Nodes count from 1. Each edge is there once, its lower node first."""

    nodes: int
    edges: tuple[tuple[int, int], ...]
    warnings: tuple[str, ...] = ()


class _Line(NamedTuple):
    number: int
    text: str
    words: list[str]

    def unexpected(self, wanted: str) -> FormulaError:
        return FormulaError(f"expected {wanted}, but found {self.text[:30]!r}")


class _Listing:
    """What a file says, in its own names for the nodes."""

    def __init__(self) -> None:
        self.nodes: int | None = None
        self.edge_count: int | None = None
        self.edges: list[tuple[_Line, str, str]] = []
        self.warnings: dict[str, None] = {}

    def warn(self, message: str) -> None:
        self.warnings[message] = None

    def count(self, nodes: str, edges: str | None = None) -> None:
        self.nodes = whole_number(nodes, "the number of nodes", 1, MAX_NODES)
        if edges is not None:
            self.edge_count = whole_number(edges, "the number of edges", 0, 2 * MAX_EDGES)


def parse_graph(text: str) -> Graph:
    if len(text) > MAX_CHARACTERS:
        raise FormulaError(f"the graph is past the limit of {MAX_CHARACTERS:,} characters")
    if re.match(r"\s*(strict\s+)?(di)?graph\b[^{]{0,80}\{|\s*graph\s*\[|\s*<", text):
        raise FormulaError("Graphviz, GML and GraphML are not read; list an edge a line, as '1 2'")
    lines, listing = _lines(text), _Listing()
    firsts = [line.words[0].lower() for line in lines if len(line.words) > 2]
    is_col = any(line.words[0] in "pP" and line.words[3:] for line in lines) or (
        "e" in firsts and set(firsts) <= {"p", "e", "c", "n"}
    )
    if is_col:
        _read_col(lines, listing)
    else:
        lines = _without_headings(lines, listing)
        if not _read_matrix(lines, listing):
            _read_list(lines, listing)
    return _graph(listing)


@contextmanager
def _placed(line: _Line) -> Iterator[None]:
    try:
        yield
    except FormulaError as error:
        raise FormulaError(f"line {line.number} of the graph: {error}", line.number) from None


def _lines(text: str) -> list[_Line]:
    found = []
    for number, line in enumerate(text.removeprefix("\ufeff").splitlines(), 1):
        # A program's list has many edges in a line.
        for part in re.split(
            r"(?<=[)\]}])[\s,]*+(?=[(\[{]\W?\w+\W?,)", re.split("#|%|//", line)[0]
        ):
            if words := _WORD.findall(part):
                found.append(_Line(number, part.strip(), words))
    return found


def _read_col(lines: list[_Line], listing: _Listing) -> None:
    for line in lines:
        with _placed(line):
            match [word.lower() for word in line.words]:
                case [first, *_] if first[0] == "c":
                    pass
                case ["p", "cnf", *_]:
                    raise FormulaError("this is a formula, not a graph")
                case ["p", kind, nodes, *edges] if listing.nodes is None and not kind.isdecimal():
                    listing.count(nodes, *edges[:1])
                case ["p", nodes, edges_count] if listing.nodes is None:
                    listing.count(nodes, edges_count)
                case ["e" | "a", first, second, *weight] if len(weight) < 2:
                    listing.edges.append((line, first, second))
                    if weight:
                        listing.warn(_WEIGHTS)
                case [first, second] if first.isdecimal():
                    listing.edges.append((line, first, second))
                case ["n" | "v", _, _, *_]:
                    listing.warn(_WEIGHTS)
                case ["f" | "d" | "x" as kind, *_]:
                    listing.warn(f"the lines that begin with {kind} are ignored")
                case _:
                    raise line.unexpected("an edge, 'e A B'")


def _without_headings(lines: list[_Line], listing: _Listing) -> list[_Line]:
    """Among numbered nodes, words before the first edge are a title or the columns' names."""
    start = next((at for at, line in enumerate(lines[:30]) if line.words[0].isdecimal()), 0)
    rest = [line for line in lines[start:] if line.words[0] != "c"]
    if not all(line.words[0].isdecimal() for line in rest[:-1]) or not start:
        if rest and all(line.words[0].isdecimal() for line in rest):
            return rest
        has_columns = lines and _COLUMNS.fullmatch(lines[0].words[0]) and len(lines[0].words[0]) > 1
        start = 1 if has_columns else 0
        rest = lines[start:]
    for line in lines[:start]:
        if line.words[0] != "c":
            listing.warn(f"line {line.number}, {printable(line.text[:30])!r}, is read as a heading")
            break
    return rest


def _read_matrix(lines: list[_Line], listing: _Listing) -> bool:
    rows = lines[1:] if lines and lines[0].words[0] == str(len(lines) - 1) else lines
    cells = [[*row.words[0]] if len(row.words) == 1 else row.words for row in rows]
    if len(rows) < 3 or any(len(row) != len(rows) for row in cells):
        return False
    has_weights = not all(cell in ("0", "1") for row in cells for cell in row)
    if has_weights and any(row[at] != "0" for at, row in enumerate(cells)):
        return False
    listing.count(str(len(rows)))
    listing.warn(f"this is read as an adjacency matrix{f'; {_WEIGHTS}' * has_weights}")
    for first, (line, row) in enumerate(zip(rows, cells, strict=True), 1):
        with _placed(line):
            weights = [whole_number(cell, "an entry", 0, 10**9) for cell in row]
        listing.edges += [(line, str(first), str(n)) for n, cell in enumerate(weights, 1) if cell]
    return True


def _read_list(lines: list[_Line], listing: _Listing) -> None:
    edges = lines[_read_counts(lines, listing) :]
    for line in edges:
        first, *others = line.words
        if re.match(r"\W*+[\w.]++[\"']?\s*+:", line.text):
            listing.edges += [(line, first, other) for other in others or [""]]
            continue
        is_weighted = len(others) == 2 and re.fullmatch(r"-?[\d.]+", others[1])
        with _placed(line):
            if len(line.words) != len(edges[0].words) or not (len(others) == 1 or is_weighted):
                raise line.unexpected("an edge, 'A B' or 'A B WEIGHT' as in the other lines")
        if is_weighted:
            listing.warn(f"the third number of each line is read as a weight; {_WEIGHTS}")
        listing.edges.append((line, first, others[0]))


def _read_counts(lines: list[_Line], listing: _Listing) -> int:
    """How many lines at the start count the nodes and edges."""
    if not lines or not re.fullmatch(r"[0-9]{1,9}([\s,;]+[0-9]{1,9}){0,2}[\s,;]*", lines[0].text):
        return 0
    first, *rest = lines
    counts, taken = first.words, 1
    if len(counts) == 1 and rest and re.fullmatch("[0-9]{1,9}", rest[0].text):
        counts, rest, taken = [*counts, *rest[0].words], rest[1:], 2
    if len(counts) == 3 and counts[0] == counts[1]:
        counts = counts[1:]  # Matrix Market gives rows, columns and entries.
    names = {word for line in rest for word in line.words[:2]}
    numbers = [int(name) for name in names if name.isdecimal() and len(name) < 10]
    needed = max(numbers) + (0 in numbers) if numbers else len(names)
    if len(counts) == 1:
        if int(counts[0]) < needed and int(counts[0]) == len(rest):
            return 1
    elif int(counts[1]) != len(rest) and int(counts[0]) == len(rest) and int(counts[1]) >= needed:
        if int(counts[0]) <= needed:
            return _as_edge(first, listing)
        counts = [counts[1], counts[0]]
    elif taken == 1 and rest and len(first.words) == len(rest[0].words) and numbers:
        is_apart = int(counts[0]) >= needed and int(counts[1]) > needed + 1
        if not is_apart and (int(counts[1]) != len(rest) or int(counts[0]) < needed):
            return _as_edge(first, listing) if int(counts[0]) >= needed else 0
    with _placed(first):
        listing.count(*counts[:2])
    if taken == 1 and len(first.words) == len(rest[0].words if rest else first.words) > 1:
        listing.warn(
            f"line {first.number} is read as the counts of nodes and edges, not as an edge"
        )
    return taken


def _as_edge(line: _Line, listing: _Listing) -> int:
    listing.warn(f"line {line.number} is read as an edge, not as the counts of nodes and edges")
    return 0


def _numbering(listing: _Listing) -> tuple[dict[str, int], int]:
    """The nodes' numbers by their names in the file, and how many nodes there are."""
    names = list(dict.fromkeys(name for _, *ends in listing.edges for name in ends if name))
    is_numbered = all(name.isdecimal() and len(name) < 10 for name in names)
    if not is_numbered and any(name.lstrip("-")[:1].isdecimal() for name in names):
        # Numbers with a slip among them, which `_graph` points to.
        return {name: int(name) for name in names if name.isdecimal() and len(name) < 10}, MAX_NODES
    numbers = {name: int(name) for name in names} if is_numbered else {}
    highest, shift = max(numbers.values(), default=0), int(0 in numbers.values())
    if is_numbered and (listing.nodes or highest + shift <= MAX_NODES):
        nodes = listing.nodes or highest + shift
        if shift:
            listing.warn("the file counts its nodes from 0; here each has a number one higher")
        if listing.nodes is None and (unused := nodes - len(set(numbers.values()))):
            listing.warn(f"{counted(unused, 'node')} of the {nodes:,} numbered are in no edge")
        return {name: number + shift for name, number in numbers.items()}, nodes
    if len(names) > MAX_NODES:
        raise FormulaError(f"the graph is past the limit of {MAX_NODES:,} nodes")
    names.sort(key=lambda name: (numbers.get(name, 0), len(name), name))
    shown = ", ".join(f"{name[:20]} is {n}" for n, name in enumerate(names[:12], 1))
    listing.warn(f"the nodes are numbered in order: {shown}{', …' * (len(names) > 12)}")
    return {name: n for n, name in enumerate(names, 1)}, max(len(names), listing.nodes or 0)


def _graph(listing: _Listing) -> Graph:
    if not listing.edges and listing.nodes is None:
        raise FormulaError("the graph has no edges; list one a line, as '1 2'")
    numbers, nodes = _numbering(listing)
    edges: dict[tuple[int, int], None] = {}
    for line, *ends in listing.edges:
        for end in filter(None, ends):
            if not 0 <= numbers.get(end, -1) <= nodes:
                with _placed(line):
                    raise FormulaError(f"a node must be one of the {nodes:,}, not {end[:20]!r}")
        if all(ends):
            low, high = sorted(numbers[end] for end in ends)
            edges[low, high] = None
    if len(edges) > MAX_EDGES:
        raise FormulaError(f"the graph is past the limit of {MAX_EDGES:,} edges")
    # Published files list and count each edge either once or in both directions.
    listed = len(listing.edges)
    if listing.edge_count is not None and listing.edge_count not in (
        listed,
        len(edges),
        2 * listed,
    ):
        promised = counted(listing.edge_count, "edge")
        listing.warn(f"the graph's header promises {promised}, but it lists {listed:,}")
    if loops := [low for low, high in edges if low == high]:
        listing.warn(f"edges from a node to itself are left out, the first at node {loops[0]}")
    kept = tuple(edge for edge in edges if edge[0] != edge[1])
    return Graph(nodes, kept, tuple(listing.warnings))
