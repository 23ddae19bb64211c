"""The kinds of formula that can be generated, and the `c puzzle` line that remembers one.

That line is `c puzzle VERSION KIND ARGUMENTS...`.
"""

from collections.abc import Callable, Mapping
from typing import Literal, NamedTuple

from viska_sat.formula.cnf import Cnf, FormulaError
from viska_sat.formula.problem import Problem
from viska_sat.formula.puzzles import colouring, graphs, pigeons, queens, random_formulas
from viska_sat.formula.puzzles.puzzle import MAX_CHARACTERS, Puzzle
from viska_sat.formula.puzzles.sudoku import Sudoku
from viska_sat.formula.restricting import assuming

VERSION = "v1"


class Field(NamedTuple):
    name: str
    label: str
    default: str
    help: str
    form: Literal["number", "text", "lines"] = "number"
    #: On the command line it is an option, not an argument.
    optional: bool = False


class Kind(NamedTuple):
    title: str
    fields: tuple[Field, ...]
    #: Takes the fields' texts, in order.
    make: Callable[..., Puzzle | Problem]


_GRID = """\
39...8.2.
....24...
..59...8.
...4.37.6
1...8...4
6.72.1...
.5...29..
...14....
.1.8...72
"""
# A wheel with five spokes, which three colours cannot colour.
_WHEEL = "p edge 6 10\n" + "".join(f"e 1 {n}\ne {n} {(n - 1) % 5 + 2}\n" for n in range(2, 7))

KINDS: Mapping[str, Kind] = {
    "sudoku": Kind(
        "Sudoku",
        (
            Field(
                "grid",
                "Grid",
                _GRID,
                "Row by row, with . or 0 for an empty cell; 4×4, 6×6, 9×9 or 16×16 (1-9, A-G)",
                "lines",
            ),
        ),
        Sudoku,
    ),
    "queens": Kind(
        "Queens",
        (Field("n", "Queens", "8", f"Also the side of the board; at most {queens.MAX_SIZE}"),),
        queens.Queens,
    ),
    "pigeons": Kind(
        "Pigeons",
        (
            Field("pigeons", "Pigeons", "5", f"Each needs a hole; at most {pigeons.MAX_SIZE}"),
            Field("holes", "Holes", "4", f"Each takes one pigeon; at most {pigeons.MAX_SIZE}"),
        ),
        pigeons.Pigeons,
    ),
    "colouring": Kind(
        "Graph colouring",
        (
            Field(
                "graph",
                "Graph",
                _WHEEL,
                "An edge a line, such as '1 2', or DIMACS .col; "
                f"at most {graphs.MAX_NODES:,} nodes",
                "lines",
            ),
            Field("colours", "Colours", "4", f"At most {colouring.MAX_COLOURS}"),
        ),
        colouring.Colouring,
    ),
    "random": Kind(
        "Random formula",
        (
            Field("variables", "Variables", "50", f"At most {random_formulas.MAX_VARIABLES:,}"),
            Field("clauses", "Clauses", "213", "3-SAT is hardest at about 4.26 per variable"),
            Field("seed", "Seed", "0", "The same seed gives the same formula", optional=True),
            Field("width", "Width", "3", "Literals in each clause", optional=True),
        ),
        random_formulas.random_problem,
    ),
}

# The last few answers of `puzzle_of`. Holding the formula keeps its id from being used again.
_known: dict[tuple[int, str], tuple[Cnf, Puzzle | None]] = {}
_MOST_KNOWN = 4


def generate(kind: str, values: Mapping[str, str]) -> Problem:
    """A formula of one of the `KINDS`, from its fields' texts; a field left out has its default."""
    if kind not in KINDS:
        raise FormulaError(f"there is no puzzle {kind!r}; the kinds are {', '.join(KINDS)}")
    defaults = {field.name: field.default for field in KINDS[kind].fields}
    for name, text in values.items():
        if name not in defaults:
            raise FormulaError(f"{kind} has no field {name!r}, only {', '.join(defaults)}")
        if len(text) > MAX_CHARACTERS:
            raise FormulaError(f"the {name} is past the limit of {MAX_CHARACTERS:,} characters")
    made = KINDS[kind].make(*{**defaults, **values}.values())
    if isinstance(made, Problem):
        return made
    names = {variable: made.name(variable) for variable in range(1, made.num_vars + 1)}
    line = f"{VERSION} {kind} {made.arguments()}"
    return _remember(Problem(made.cnf, made.title, names, line, made.warnings), made)


def puzzle_of(problem: Problem) -> Puzzle | None:
    """None also if the `c puzzle` line is damaged, or the clauses are no longer the puzzle's."""
    if not problem.puzzle:
        return None
    if known := _known.get((id(problem.cnf), problem.puzzle)):
        return known[1]
    puzzle = _read(problem.puzzle)
    own = assuming(problem, ()).cnf
    if puzzle and (puzzle.num_vars != own.num_vars or puzzle.cnf != own):
        puzzle = None
    _remember(problem, puzzle)
    return puzzle


def _remember(problem: Problem, puzzle: Puzzle | None) -> Problem:
    for oldest in list(_known)[: 1 - _MOST_KNOWN]:
        _known.pop(oldest, None)
    _known[id(problem.cnf), problem.puzzle] = (problem.cnf, puzzle)
    return problem


def _read(line: str) -> Puzzle | None:
    version, *words = line[:MAX_CHARACTERS].split() or [""]
    try:
        match words if version == VERSION else []:
            case ["sudoku", grid]:
                return Sudoku(grid)
            case ["queens", size]:
                return queens.Queens(size)
            case ["pigeons", count, holes]:
                return pigeons.Pigeons(count, holes)
            case ["colouring", colours, nodes, *edges]:
                return colouring.Colouring.from_arguments(colours, nodes, *edges)
    except FormulaError:
        pass
    return None
