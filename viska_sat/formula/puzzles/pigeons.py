"""The pigeonhole principle: a variable for each pigeon in each hole."""

from viska_sat.formula.puzzles.puzzle import Clauses, Puzzle, at_most_one, counted, whole_number

MAX_SIZE = 64


class Pigeons(Puzzle):
    def __init__(self, pigeons: str, holes: str) -> None:
        self.pigeons = whole_number(pigeons, "the number of pigeons", 1, MAX_SIZE)
        self.holes = whole_number(holes, "the number of holes", 1, MAX_SIZE)
        self.num_vars = self.pigeons * self.holes
        self.title = f"{counted(self.pigeons, 'pigeon')}, {counted(self.holes, 'hole')}"

    def arguments(self) -> str:
        return f"{self.pigeons} {self.holes}"

    def place(self, literal: int) -> tuple[int, int]:
        """The pigeon and hole, from 0."""
        return divmod(abs(literal) - 1, self.holes)

    def name(self, variable: int) -> str:
        pigeon, hole = self.place(variable)
        return f"p{pigeon + 1}h{hole + 1}"

    def statement(self, literal: int) -> str:
        pigeon, hole = self.place(literal)
        return f"pigeon {pigeon + 1} {'is' if literal > 0 else 'is not'} in hole {hole + 1}"

    def constraint(self, first: int, last: int) -> tuple[str, str]:
        pigeon, hole = self.place(first)
        if pigeon == self.place(last)[0]:
            return f"pigeon {pigeon + 1}", "exactly one hole"
        return f"hole {hole + 1}", "at most one pigeon"

    def _clauses(self) -> Clauses:
        end = self.num_vars + 1
        pigeons = [range(first, first + self.holes) for first in range(1, end, self.holes)]
        for pigeon in pigeons:
            yield from at_most_one(pigeon)
        for first in range(1, self.holes + 1):
            yield from at_most_one(range(first, end, self.holes))
        yield from pigeons

    def _demand(self, variables: list[int], broken: bool) -> str:
        pigeon = self.place(variables[0])[0] + 1
        return f"pigeon {pigeon} has no {'' if broken else 'other '}hole left"

    def _exclusion(self, taken: int, other: int, broken: bool) -> str:
        pigeon, hole = self.place(taken)
        if pigeon == self.place(other)[0]:
            where = "in two holes" if broken else f"already in hole {hole + 1}"
            return f"pigeon {pigeon + 1} is {where}"
        if broken:
            return f"pigeons {pigeon + 1} and {self.place(other)[0] + 1} share hole {hole + 1}"
        return f"hole {hole + 1} already has pigeon {pigeon + 1}"
