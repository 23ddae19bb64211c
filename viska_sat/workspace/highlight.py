"""What is lit in every view."""

from dataclasses import dataclass

from viska_sat.views.view import NOTHING, Selection


@dataclass
class Highlight:
    pointed: Selection = NOTHING
    #: The answer to "Why?", which holds for one step.
    pinned: Selection = NOTHING
    pinned_text: str = ""
    pinned_step: int = 0

    @property
    def selection(self) -> Selection:
        return Selection(
            self.pointed.variables | self.pinned.variables,
            self.pointed.clauses | self.pinned.clauses,
        )
