"""The choices of how to read a formula."""

from typing import NamedTuple

from viska_sat.formula.cnf import FormulaError

ENCODINGS = ("tseitin", "plaisted-greenbaum", "distribute")
CARDINALITIES = ("pairwise", "sequential", "totalizer")


class Reading(NamedTuple):
    """Plain values, named as the keywords of `load` and `parse`."""

    strict: bool = False
    prove: bool = False
    encoding: str = "tseitin"
    #: None is pairwise where that is small, and else sequential.
    cardinality: str | None = None
    #: Which Sudoku of a collection, from 1.
    number: int | None = None
    #: How many colours a graph may take.
    colours: int | None = None

    def check(self) -> None:
        if self.encoding not in ENCODINGS:
            raise FormulaError(f"the encoding is {_either(ENCODINGS)}, not {self.encoding!r}")
        if self.cardinality not in (None, *CARDINALITIES):
            raise FormulaError(
                f"the cardinality encoding is {_either(CARDINALITIES)}, not {self.cardinality!r}"
            )


def _either(choices: tuple[str, ...]) -> str:
    return f"{', '.join(choices[:-1])} or {choices[-1]}"
