"""From outcomes to a comparison: who solved what, how fast, and whether all agree."""

import math
from collections.abc import Sequence
from statistics import fmean
from typing import NamedTuple

from viska_sat.bench.runs import Outcome, Verdict

#: Added to each time in the mean, so that formulas solved in no time do not decide it.
SHIFT_SECONDS = 0.1


class Score(NamedTuple):
    solver: str
    solved: int
    par2: float
    #: The geometric mean of (time + 0.1 s), over the baseline's.
    mean_ratio: float
    cpu_seconds: float
    peak_bytes: int


def par2(outcome: Outcome) -> float:
    """The wall time; a miss counts twice the limit."""
    return outcome.wall_seconds if outcome.is_solved else 2 * outcome.run.time_limit


class Comparison:
    """Of several rounds, the one with the median time stands for a solver on a formula."""

    def __init__(self, outcomes: Sequence[Outcome]) -> None:
        self.outcomes = outcomes
        self.formulas = list(dict.fromkeys(outcome.run.formula for outcome in outcomes))
        self.solvers = list(dict.fromkeys(outcome.run.solver for outcome in outcomes))
        rounds: dict[tuple[str, str], list[Outcome]] = {}
        self.answers: dict[str, dict[Verdict, list[str]]] = {name: {} for name in self.formulas}
        for outcome in outcomes:
            formula, solver = outcome.run.formula, outcome.run.solver
            rounds.setdefault((formula, solver), []).append(outcome)
            if outcome.is_solved:
                self.answers[formula].setdefault(outcome.verdict, []).append(solver)
        self.typical = {
            key: sorted(found, key=par2)[len(found) // 2] for key, found in rounds.items()
        }

    def of_solver(self, solver: str) -> list[Outcome]:
        return [self.typical[formula, solver] for formula in self.formulas]

    def score(self, solver: str, baseline: str) -> Score:
        outcomes = self.of_solver(solver)
        return Score(
            solver,
            sum(outcome.is_solved for outcome in outcomes),
            sum(map(par2, outcomes)),
            self._mean(solver) / self._mean(baseline),
            sum(outcome.cpu_seconds for outcome in outcomes),
            max(outcome.peak_bytes for outcome in outcomes),
        )

    def faults(self) -> list[str]:
        """Disagreements, wrong models and runs that failed."""
        faults = [
            f"{formula}: the solvers disagree: "
            + "; ".join(f"{said} from {', '.join(dict.fromkeys(who))}" for said, who in by.items())
            for formula, by in self.answers.items()
            if len(by) > 1
        ]
        faults += (
            f"{outcome.run.formula}, {outcome.run.solver}: {outcome.note}"
            for outcome in self.outcomes
            if outcome.verdict in (Verdict.ERROR, Verdict.WRONG)
        )
        return list(dict.fromkeys(faults))

    def _mean(self, solver: str) -> float:
        return math.exp(fmean(math.log(par2(o) + SHIFT_SECONDS) for o in self.of_solver(solver)))
