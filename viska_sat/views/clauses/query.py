"""Which clauses the list shows for a filter and a search."""

import re
from bisect import bisect_left
from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

from viska_sat.drawing.picture import PLAIN_DIGITS
from viska_sat.formula.problem import Problem
from viska_sat.views.view import Moment

FILTERS = {
    "all": "All",
    "open": "Open",
    "unit": "Unit",
    "false": "False",
    "satisfied": "Satisfied",
    "learnt": "Learnt",
    "blamed": "To blame",
}
_MOST_NAMED = 500


class Query(NamedTuple):
    filter: str = "all"
    search: str = ""

    def clause_ids(self, moment: Moment) -> Sequence[int]:
        """The matching clauses in order. Costs a pass over the formula."""
        state = moment.state
        status = "any" if self.filter in ("all", "learnt", "blamed") else self.filter
        if moment.concealed and status in ("open", "unit", "false"):
            # Any finer filter would point at the next move.
            return sorted(
                set(self._replace(filter="all").clause_ids(moment)).difference(
                    state.find_clauses("satisfied")
                )
            )
        search = self.search.strip().translate(PLAIN_DIGITS)
        variables = _variables_named(moment.problem, search) if search else []
        found: Sequence[int]
        if search and not variables:
            number = re.fullmatch(r"[cC]([0-9]{1,9})", search)
            wanted = int(number[1]) - 1 if number else -1
            found = [wanted] if wanted in state.find_clauses(status) else []
        else:
            found = state.find_clauses(status, variables)
        if self.filter == "learnt":
            return found[bisect_left(found, moment.problem.cnf.num_clauses) :]
        if self.filter == "blamed":
            return sorted(moment.blamed.intersection(found) if search else moment.blamed)
        return found


def _variables_named(problem: Problem, search: str) -> list[int]:
    """`x5`, `5`, a name, or failing that a part of names; a sign in front is ignored."""
    wanted = search.lstrip("¬-!~").casefold()
    exact = [variable for variable, name in problem.names.items() if name.casefold() == wanted]
    if exact:
        return exact
    if number := re.fullmatch(r"x?([0-9]{1,9})", wanted):
        return [int(number[1])] if 1 <= int(number[1]) <= problem.cnf.num_vars else []
    partial = (variable for variable, name in problem.names.items() if wanted in name.casefold())
    return list(islice(partial, _MOST_NAMED))
