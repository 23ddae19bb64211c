"""What the textbook solvers share: taking their arguments, and reporting the end."""

from abc import ABC, abstractmethod
from collections.abc import Iterable

from viska_sat.events.choice import Choice
from viska_sat.events.kinds import Finish
from viska_sat.events.protocols import EventHandler
from viska_sat.events.results import Result
from viska_sat.solvers.arguments import Formula, as_problem
from viska_sat.solvers.naming import resolve_names
from viska_sat.solvers.spec import SolverSpec
from viska_sat.solvers.switches import spelt
from viska_sat.solvers.textbook.conventions import conventions_of


class TextbookSolver(ABC):
    def __init__(
        self,
        name: str,
        formula: Formula,
        handler: EventHandler | None,
        choices: Iterable[Choice],
        **keywords: object,
    ) -> None:
        problem = as_problem(formula)
        switches = spelt(name, {key.replace("_", "-"): value for key, value in keywords.items()})
        spec, _ = resolve_names(SolverSpec(name, switches, 0, tuple(choices)), problem)
        self.cnf, self.handler, self.choices = problem.cnf, handler, spec.choices
        self.conventions = conventions_of(spec)

    def solve(self) -> Result:
        result = self._search()
        if self.handler is not None:
            self.handler.handle_event(Finish(result))
        return result

    @abstractmethod
    def _search(self) -> Result: ...
