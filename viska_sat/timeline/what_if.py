"""Turns "decide this here instead" into a spec whose run does that."""

from viska_sat.errors import ViskaError
from viska_sat.events.choice import Choice
from viska_sat.events.kinds import Decide
from viska_sat.formula.problem import Problem
from viska_sat.solvers.spec import SolverSpec
from viska_sat.timeline.cursor import Cursor


def spec_with_choice(
    problem: Problem, spec: SolverSpec, cursor: Cursor, literal: int, prefer_next: bool
) -> SolverSpec:
    """Replace the free decision that the cursor is on or before. Later choices are left out.

    Where it is between two, `prefer_next` says which, unless `literal` fits only the earlier one.
    """
    state = cursor.state
    if not 0 < abs(literal) <= problem.cnf.num_vars:
        raise ViskaError(f"{literal} is not a literal of this formula")
    name = problem.variable_name(literal)
    last, following = state.last_event, cursor.next_decision()
    on_one = isinstance(last, Decide) and not state.is_second_branch(last.idx + 1)
    before_one = following != 0 and state.is_free_decision(following)
    if not on_one and not before_one:
        forced = following != 0 or isinstance(last, Decide)
        raise ViskaError(
            "this decision is the second branch of an earlier one, so it is not free"
            if forced
            else "the solver takes no decision here: step to one first"
        )
    replaces_last = on_one and not (before_one and prefer_next and not state.value(literal))
    if state.is_eliminated(literal):
        raise ViskaError(f"{name} was eliminated, so it cannot be decided")
    if state.value(literal) and state.position_of(literal) < state.trail_length - replaces_last:
        raise ViskaError(f"{name} has a value already at this decision")
    earlier = spec.choices[: state.choices_used(replaces_last)]
    choice = Choice(literal, state.counters.decisions - replaces_last)
    return spec._replace(choices=(*earlier, choice))
