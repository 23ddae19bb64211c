"""Dividing a formula into groups."""

import threading
from functools import cached_property

import numpy as np

from viska_sat.drawing.bulk import Floats, Integers
from viska_sat.errors import ViskaError
from viska_sat.formula.problem import Problem
from viska_sat.profiling import labels
from viska_sat.profiling.communities import Graph, communities, variable_graph, with_hot_spots
from viska_sat.profiling.incidence import NO_GROUP, Incidence, totals
from viska_sat.profiling.kinds import KINDS
from viska_sat.profiling.labels import Labels

#: Names that hardly ever share a family group nothing, unless they are this few.
_FEW_NAMES = 60


class Groups:
    """Either every clause is in one group, or every variable that occurs. The other side follows:
    a group of clauses has all their variables, and a clause goes with most of its variables.
    """

    def __init__(self, kind: str, found: Labels, formula: Incidence) -> None:
        self.kind, self.names, self.of_clauses = kind, found.names, KINDS[kind].of_clauses
        #: For each clause and each variable, its group or `NO_GROUP`.
        self.of_clause = self.of_variable = found.numbers
        if self.of_clauses:
            self.of_variable = formula.variable_groups(found.numbers)
            pairs = np.unique(found.numbers[formula.clauses] << 32 | formula.variables)
        else:
            self.of_clause = formula.clause_groups(found.numbers)
            members = np.flatnonzero(found.numbers != NO_GROUP)
            pairs = np.sort(found.numbers[members] << 32 | members)
        self._members: Integers = pairs & 0xFFFFFFFF
        self._starts = np.searchsorted(pairs >> 32, np.arange(len(self.names) + 1))
        self.variable_counts = np.diff(self._starts)
        self.clause_counts = np.bincount(self.of_clause + 1, minlength=len(self.names) + 1)[1:]

    def variables(self, group: int) -> Integers:
        """Ascending."""
        return self._members[self._starts[group] : self._starts[group + 1]]

    def clauses(self, group: int) -> Integers:
        return np.flatnonzero(self.of_clause == group)

    def summed(self, groups: Integers, amounts: Floats) -> Floats:
        """`groups` is `of_clause` or `of_variable`, or a part of one."""
        return totals(groups + 1, amounts, len(self.names) + 1)[1:]


class Grouper:
    """Keeps what is slow to find. Any thread may call it."""

    def __init__(self, problem: Problem, kind: str | None = None) -> None:
        """With no `kind`, it is the first that parts the formula."""
        self.problem, self.formula = problem, Incidence(problem.cnf)
        self._lock = threading.Lock()
        self.kind, self._told = self._told_by_file(kind)

    def groups(self, credit: Floats) -> Groups:
        """The variables' `credit` matters only to communities."""
        return self._told or self.communities(credit)

    def communities(self, credit: Floats) -> Groups:
        with self._lock:
            graph, numbers = self._structure
        found = self._named(with_hot_spots(graph, numbers, credit))
        return Groups("communities", found, self.formula)

    @cached_property
    def _structure(self) -> tuple[Graph, Integers]:
        graph = variable_graph(self.formula)
        return graph, communities(graph)

    def _told_by_file(self, wanted: str | None) -> tuple[str, Groups | None]:
        readers = {
            "constraints": labels.constraints,
            "lines": labels.lines,
            "names": lambda problem: labels.families(problem, self.formula),
            "sections": labels.sections,
        }
        for kind, read in readers.items():
            if wanted not in (None, kind):
                continue
            found = read(self.problem)
            if found is None and wanted:
                raise ViskaError(f"cannot group by {kind}: {self.problem.title} {KINDS[kind].lack}")
            if found is not None and (wanted or self._parts_formula(kind, found)):
                if kind == "names":
                    found = self._completed(found)
                else:
                    found = labels.with_restrictions(found, self.problem)
                return kind, Groups(kind, found, self.formula)
        return "communities", None

    def _parts_formula(self, kind: str, found: Labels) -> bool:
        if kind != "names":
            return len(found.names) > 1
        used = np.unique(found.numbers[self.formula.occurrences > 0])
        return len(used) > 1 and len(found.names) <= max(_FEW_NAMES, len(self.problem.names) // 2)

    def _completed(self, families: Labels) -> Labels:
        """Variables that no family reaches fall into communities."""
        rest = (families.numbers == NO_GROUP) & (self.formula.occurrences > 0)
        if not rest.any():
            return families
        names, numbers = self._named(np.where(rest, self._structure[1], NO_GROUP))
        numbers = np.where(rest, numbers + len(families.names), families.numbers)
        return Labels(families.names + names, numbers)

    def _named(self, numbers: Integers) -> Labels:
        """A community is called after its variable with the most occurrences."""
        occurrences = self.formula.occurrences
        members = np.flatnonzero((occurrences > 0) & (numbers != NO_GROUP))
        members = members[np.argsort(-occurrences[members], kind="stable")]
        kinds, firsts, places = np.unique(numbers[members], return_index=True, return_inverse=True)
        compact = np.full(len(numbers), NO_GROUP)
        compact[members] = places
        names = [
            f"community of {self.problem.names.get(hub + 1) or f'x{hub + 1}'}"
            if kind
            else "variables with no neighbour"
            for kind, hub in zip(kinds.tolist(), members[firsts].tolist(), strict=True)
        ]
        return Labels(names, compact)
