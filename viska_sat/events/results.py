"""What a solve ends with."""

from viska_sat.formula.types import Assignment


class Sat:
    """The formula is satisfiable: `assignment` is a full model, checked against it."""

    __slots__ = ("assignment",)
    __match_args__ = ("assignment",)

    def __init__(self, assignment: Assignment) -> None:
        self.assignment = assignment

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Sat) and self.assignment == other.assignment

    def __repr__(self) -> str:
        return f"Sat({self.assignment})"


class Unsat:
    """No assignment satisfies the formula. It is falsy, and `Sat` is truthy."""

    __slots__ = ()

    def __bool__(self) -> bool:
        return False

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Unsat)

    def __hash__(self) -> int:
        return hash(Unsat)

    def __repr__(self) -> str:
        return "Unsat()"


Result = Sat | Unsat
