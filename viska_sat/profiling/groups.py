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
from viska_sat.profiling.interaction import run_starts
from viska_sat.profiling.kinds import KINDS
from viska_sat.profiling.labels import Labels

#: Names that hardly ever share a family group nothing, unless they are this few.
_FEW_NAMES = 60


class _Lists:
    """For each group, the distinct members that it is paired with."""

    def __init__(
        self, groups: Integers, members: np.typing.NDArray[np.integer], count: int
    ) -> None:
        pairs = np.sort(groups << 32 | members)
        pairs = pairs[run_starts(pairs)]
        self._members: Integers = pairs & 0xFFFFFFFF
        self._starts = np.searchsorted(pairs >> 32, np.arange(count + 1))
        self.counts = np.diff(self._starts)

    def of(self, group: int) -> Integers:
        """Ascending."""
        return self._members[self._starts[group] : self._starts[group + 1]]


class Groups:
    """Either every clause is in one group, or every variable that occurs. A group of clauses has
    all their variables, and a group of variables all the clauses that hold one.
    """

    def __init__(self, kind: str, found: Labels, formula: Incidence) -> None:
        self.kind, self.of_clauses = kind, KINDS[kind].of_clauses
        self.names, numbers = found
        #: For each clause and each variable, the one group that it is most in, or `NO_GROUP`.
        self.of_clause = numbers if self.of_clauses else formula.clause_groups(numbers)
        self.of_variable = formula.variable_groups(numbers) if self.of_clauses else numbers
        by_literal = numbers[formula.clauses if self.of_clauses else formula.variables]
        own = _Lists(numbers, np.arange(len(numbers)), len(self.names))
        others = formula.variables if self.of_clauses else formula.clauses
        reached = _Lists(by_literal, others, len(self.names))
        clauses, variables = (own, reached) if self.of_clauses else (reached, own)
        self.variables, self.variable_counts = variables.of, variables.counts
        self.clauses, self.clause_counts = clauses.of, clauses.counts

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
            "names": self._families,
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

    def _families(self, problem: Problem) -> Labels | None:
        """A lone family takes in no community that it has no name in, or it would take all."""
        found = labels.families(problem, self.formula)
        if found is None or len(found.names) > 1 or len(problem.names) == problem.cnf.num_vars:
            return found
        numbers = self._structure[1]
        has_name = np.isin(numbers, numbers[np.fromiter(problem.names, np.intp) - 1])
        return found._replace(numbers=np.where(has_name, found.numbers, NO_GROUP))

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
