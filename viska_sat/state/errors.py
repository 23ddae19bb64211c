"""What goes wrong when events are checked."""

from viska_sat.errors import ViskaError


class ImpossibleEvent(ViskaError):
    """An event that cannot happen in the state before it. `step` is the step it would be."""

    def __init__(self, step: int, message: str) -> None:
        super().__init__(step, message)
        self.step = step
        self.message = message

    def __str__(self) -> str:
        return f"step {self.step:,} is impossible: {self.message}"
