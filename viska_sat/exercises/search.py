"""Finding a small formula on which a solver runs as wished.

It is a walk over formulas: change a clause, run the solver, and keep the change unless the run is
further from the wishes. The walk is limited by work and not by the clock, so that a seed gives the
same formula on every machine. Any change here changes the formulas that seeds have given.
"""

from contextlib import suppress
from itertools import chain

from viska_sat.errors import ViskaError
from viska_sat.events import kinds as e
from viska_sat.events.results import Sat
from viska_sat.exercises.dice import Dice
from viska_sat.exercises.wishes import Wishes, variables_for
from viska_sat.formula.cnf import Cnf
from viska_sat.formula.problem import Problem
from viska_sat.formula.types import Status
from viska_sat.solvers.catalogue import make_solver

Clauses = list[list[int]]

#: In steps, and clauses set up or scored. Dropping idle clauses has its own share.
_MOST_WORK, _MOST_TIDYING = 100_000, 10_000
#: After so many changes that bring it no nearer, the walk starts afresh.
_PATIENCE = 60


def find_exercise(wishes: Wishes) -> Problem:
    walk = _Walk(wishes, variables_for(wishes))
    clauses = walk.find()
    if clauses is None:
        raise ViskaError(
            f"found no formula of {walk.variables} variables that runs as asked; "
            "try another seed, more variables or fewer conflicts"
        )
    return Problem(Cnf.from_lists(walk.tidied(clauses), walk.variables), f"Exercise {wishes.seed}")


class _TooMany(Exception):
    pass


class _Run:
    """What is measured of a run. It is cut short well past the wished number of conflicts."""

    def __init__(self, most_conflicts: int) -> None:
        self._most_conflicts = most_conflicts
        self.steps = self.decisions = self.conflicts = self.longest_analysis = 0
        self._level = self._resolutions = 0
        #: The levels at which the jumps over a level ended.
        self.landings: list[int] = []
        self.satisfiable: bool | None = None
        self.model: list[int] = []

    def handle_event(self, event: e.Event) -> None:
        self.steps += 1
        match event:
            case e.Propagate() | e.Backtrack():
                pass
            case e.Decide():
                self.decisions += 1
                self._level += 1
            case e.Conflict() | e.Eval(Status.UNSATISFIED):
                self.conflicts += 1
                self._resolutions = 0
                if self.conflicts > self._most_conflicts:
                    raise _TooMany
            case e.Resolve():
                self.steps += 2  # It takes as long as three others.
                self._resolutions += 1
                self.longest_analysis = max(self.longest_analysis, self._resolutions)
            case e.BacktrackTo(level):
                self.landings += [level] * (self._level - level > 1)
                self._level = level
            case e.BranchSkipped():
                self.landings.append(self._level)
            case e.Finish(result):
                self.satisfiable = isinstance(result, Sat)
                self.model = result.assignment.to_dimacs() if isinstance(result, Sat) else []


class _Walk:
    def __init__(self, wishes: Wishes, variables: int) -> None:
        self.variables, self._wishes, self._dice = variables, wishes, Dice(wishes.seed)
        self._work = 0
        # A unit clause gives a value away, so it is only for runs that cannot do without.
        needs_units = wishes.conflicts == 1 and wishes.satisfiable is False
        self._sizes = [1, 2, 2, 3] if needs_units or variables == 2 else [2, 2, 3, 3, 3]
        if variables > 3:
            self._sizes += [3] * max(0, 2 * wishes.conflicts - 6)
        #: If the formula is to be satisfiable, every clause gets one of these literals.
        self._planted: set[int] = set()
        self._most_clauses = 2 * variables + 3 * wishes.conflicts + 2

    def find(self) -> Clauses | None:
        while self._work < _MOST_WORK:
            clauses = self._fresh()
            distance, run = self._try(clauses)
            idle = 0
            while distance and idle < _PATIENCE and self._work < _MOST_WORK:
                changed = self._changed(clauses, run)
                new_distance, new_run = self._try(changed)
                idle = 0 if new_distance < distance else idle + 1
                if new_distance <= distance:
                    clauses, distance, run = changed, new_distance, new_run
            if not distance:
                return clauses
        return None

    def tidied(self, clauses: Clauses) -> Clauses:
        """Without the clauses that the wishes can spare, but for a few."""
        limit = self._work + _MOST_TIDYING
        for clause in self._dice.some(clauses, len(clauses)):
            if len(clauses) > self.variables + 2 and self._work < limit:
                fewer = [other for other in clauses if other is not clause]
                clauses = clauses if self._try(fewer)[0] else fewer
        return clauses

    def _fresh(self) -> Clauses:
        clauses: Clauses = []
        if self._wishes.satisfiable:
            # Mostly the values that are tried last, or the search would soon stumble on it.
            last = 1 if self._wishes.spec.switches.get("polarity") == "false" else -1
            signs = (last if self._dice.below(4) else -last for _ in range(self.variables))
            self._planted = {sign * variable for variable, sign in enumerate(signs, 1)}
        for _ in range(min(self._most_clauses, self.variables + 2 + 3 * self._wishes.conflicts)):
            self._add(clauses, [])
        return clauses

    def _changed(self, clauses: Clauses, run: _Run) -> Clauses:
        """A clause that rules out the model makes the run longer, and one less makes it SAT."""
        changed, wishes = list(clauses), self._wishes
        is_short = run.conflicts < wishes.conflicts or wishes.satisfiable is False
        has_spare_model = bool(run.model) and self._planted != set(run.model)
        wants_more = has_spare_model and is_short and self._dice.below(4) > 0
        if changed and (not wants_more or len(changed) >= self._most_clauses):
            del changed[self._dice.below(len(changed))]
        if wants_more or len(changed) < self.variables or self._dice.below(3):
            self._add(changed, run.model if wants_more else [])
        return changed

    def _add(self, clauses: Clauses, model: list[int]) -> None:
        """A clause that the model leaves false, and that neither holds nor is part of another."""
        dice = self._dice
        for _ in range(4):
            size = self._sizes[dice.below(len(self._sizes))]
            clause = [
                -model[variable - 1] if model else variable * (1 - 2 * dice.below(2))
                for variable in sorted(dice.some(range(1, self.variables + 1), size))
            ]
            literals = set(clause)
            if self._planted and self._planted.isdisjoint(literals):
                continue
            if not any(literals.issubset(other) or literals.issuperset(other) for other in clauses):
                clauses.insert(dice.below(len(clauses) + 1), clause)
                return

    def _try(self, clauses: Clauses) -> tuple[int, _Run]:
        """How far the run is from the wishes, 0 if it meets them; and the run."""
        wishes, run = self._wishes, _Run(self._wishes.conflicts + 3)
        with suppress(_TooMany):
            make_solver(Cnf.from_lists(clauses, self.variables), wishes.spec, run).solve()
        scorings = run.decisions * (wishes.spec.switches.get("decisions", "ordered") != "ordered")
        self._work += 20 + 2 * run.steps + len(clauses) * (4 + scorings) // 4
        unused = self.variables - len(set(map(abs, chain.from_iterable(clauses))))
        # One resolution teaches little, and so does a jump to level 0. These wishes are only ours.
        is_dull = self._work < _MOST_WORK // 4 and (
            run.longest_analysis == 1 or (wishes.long_jump and not any(run.landings))
        )
        return (
            abs(run.conflicts - wishes.conflicts)
            + (wishes.satisfiable not in (None, run.satisfiable))
            + 2 * (wishes.long_jump and not run.landings)
            + is_dull
            + unused
        ), run
