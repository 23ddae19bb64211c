"""A model from a file or a socket is believed only once it is checked."""

from viska_sat.events.results import Result, Sat
from viska_sat.formula.cnf import Cnf
from viska_sat.formula.types import Status
from viska_sat.runner.wire.rows import BadMessage


def checked_result(result: Result, cnf: Cnf) -> Result:
    if isinstance(result, Sat) and (
        len(result.assignment.values) != cnf.num_vars
        or cnf.eval(result.assignment) is not Status.SATISFIED
    ):
        raise BadMessage("its model does not satisfy the formula")
    return result
