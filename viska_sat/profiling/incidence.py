"""A formula as NumPy arrays. Variables count from 0 in this folder, as clauses do."""

import numpy as np

from viska_sat.drawing.bulk import Floats, Integers
from viska_sat.formula.cnf import Cnf

NO_GROUP = -1


class Incidence:
    def __init__(self, cnf: Cnf) -> None:
        self.variable_count, self.clause_count = cnf.num_vars, cnf.num_clauses
        self.offsets = np.frombuffer(cnf.offsets, np.int64)
        self.sizes = np.diff(self.offsets)
        #: For each literal of each clause in turn: its variable, and that clause.
        self.variables = np.abs(np.frombuffer(cnf.literals, np.int32)) - 1
        self.clauses = np.repeat(np.arange(cnf.num_clauses, dtype=np.int32), self.sizes)
        self.occurrences = np.bincount(self.variables, minlength=cnf.num_vars)

    def onto_variables(self, by_clause: Floats) -> Floats:
        """Each clause's amount, shared equally among its variables."""
        each = by_clause / np.maximum(self.sizes, 1)
        return totals(self.variables, each[self.clauses], self.variable_count)

    def variables_of(self, clauses: Integers) -> Integers:
        """Ascending."""
        chosen, held = np.zeros(self.clause_count, bool), np.zeros(self.variable_count, bool)
        chosen[clauses] = True
        held[self.variables[chosen[self.clauses]]] = True
        return np.flatnonzero(held)

    def clause_groups(self, of_variable: Integers) -> Integers:
        """For each clause, the group of most of its variables."""
        return commonest(self.clauses, of_variable[self.variables], self.clause_count)

    def variable_groups(self, of_clause: Integers) -> Integers:
        """For each variable, the group of most of its clauses."""
        return commonest(self.variables, of_clause[self.clauses], self.variable_count)


def totals(bins: np.typing.ArrayLike, amounts: Floats, count: int) -> Floats:
    return np.bincount(bins, amounts, count).astype(np.float64, copy=False)


def commonest(owners: np.typing.NDArray[np.integer], groups: Integers, count: int) -> Integers:
    """For each owner, the group that it is paired with most; of equals, the lowest."""
    known = groups != NO_GROUP
    pairs, votes = np.unique(
        owners[known].astype(np.intp) << 32 | groups[known], return_counts=True
    )
    best = np.zeros(count, np.intp)
    np.maximum.at(best, pairs >> 32, votes << 32 | (0xFFFFFFFF - (pairs & 0xFFFFFFFF)))
    return np.where(best > 0, 0xFFFFFFFF - (best & 0xFFFFFFFF), NO_GROUP)


def largest_first(amounts: Floats) -> Integers:
    """The places of the amounts above 0; of equals, the lowest first."""
    some = np.flatnonzero(amounts > 0)
    return some[np.argsort(-amounts[some], kind="stable")]
