"""What a lecturer asks of an exercise."""

from typing import NamedTuple

from viska_sat.errors import ViskaError
from viska_sat.solvers.spec import SolverSpec
from viska_sat.solvers.textbook.conventions import conventions_of
from viska_sat.solvers.topics import TOPICS_OF

MAX_CONFLICTS, MAX_VARIABLES = 20, 30


class Wishes(NamedTuple):
    conflicts: int
    seed: str
    spec: SolverSpec = SolverSpec("simple-cdcl")
    #: None leaves these two to the generator.
    variables: int | None = None
    satisfiable: bool | None = None
    #: Some jump passes over a level.
    long_jump: bool = False


def variables_for(wishes: Wishes) -> int:
    """How many variables the formula gets. Wishes that nothing can meet are refused."""
    spec, conflicts = wishes.spec, wishes.conflicts
    if spec.solver not in TOPICS_OF:
        raise ViskaError(f"an exercise is for {', '.join(TOPICS_OF)}, not for {spec.solver}")
    if not 0 <= conflicts <= MAX_CONFLICTS:
        raise ViskaError(f"an exercise has 0 to {MAX_CONFLICTS} conflicts, not {conflicts}")
    conventions, is_unsat = conventions_of(spec), wishes.satisfiable is False
    if is_unsat and not conflicts:
        raise ViskaError("an unsatisfiable formula takes at least one conflict")
    if wishes.long_jump and spec.solver != "simple-cdcl" and not conventions.backjumping:
        raise ViskaError("a long jump needs simple-cdcl, or dpll with --backjumping")
    if wishes.long_jump and conflicts < 1 + is_unsat:
        raise ViskaError("a long jump needs a conflict to jump from, besides one that ends the run")
    named = max([*conventions.order, *(abs(choice.literal) for choice in spec.choices)], default=0)
    variables = wishes.variables
    if variables is None:
        # A rule with scores, or a model to be found, makes for fewer conflicts a variable.
        spare = (conventions.decisions != "ordered") + bool(wishes.satisfiable)
        usual = min(6 + conflicts * (2 + spare) // 4 + wishes.long_jump, MAX_VARIABLES)
        if spec.solver == "brute-force":
            usual = max(3, conflicts.bit_length()) if not is_unsat else conflicts.bit_length() - 1
        variables = max(usual, named, 2)
    if not 2 <= variables <= MAX_VARIABLES:
        raise ViskaError(f"an exercise has 2 to {MAX_VARIABLES} variables, not {variables}")
    if named > variables:
        raise ViskaError(f"the options name variable {named}, and the formula has only {variables}")
    return variables
