"""The solver's end of the channels, and the event handler that obeys them."""

from __future__ import annotations

import math
from array import array

from viska_sat.events.kinds import Event, Finish
from viska_sat.events.packing import MalformedEvent, pack, unpack
from viska_sat.events.results import Result
from viska_sat.runner.channels import ControlChannel, EventChannel
from viska_sat.runner.controls import Advance, Pace, SolverControl
from viska_sat.runner.turns import give_way
from viska_sat.runner.wire.framing import fault, scan
from viska_sat.solvers.checkpoints.keeper import Keeper
from viska_sat.solvers.checkpoints.shelf import Shelf


class SolverCommunicator:
    """Sends events and receives controls. Raises `SendFailed` or `ReceiveFailed` once alone."""

    def __init__(self, events: EventChannel, controls: ControlChannel) -> None:
        self.events, self.controls = events, controls

    def send_event(self, event: Event) -> None:
        """Waits while the queue is full."""
        self.events.send(pack((event,)))

    def try_recv_latest_control(self) -> Pace | None:
        return self.controls.try_receive()

    def recv_latest_control(self) -> Pace:
        """Sleeps until there is one."""
        return self.controls.receive()

    def close(self) -> None:
        self.controls.close()
        self.events.close_sender()


class RunnerHandler:
    """The `PackedEventHandler` that a runner gives its solver."""

    def __init__(self, communicator: SolverCommunicator, shelf: Shelf | None = None) -> None:
        #: Where `cdcl` saves its state, and finds one to start from.
        self.keeper = shelf and Keeper(shelf)
        self.communicator = communicator
        #: What the `Finish` event said, once there was one.
        self.result: Result | None = None
        self._allowance = math.inf

    def handle_event(self, event: Event) -> None:
        give_way()
        self.handle_packed(pack((event,)))

    def handle_packed(self, words: array[int]) -> None:
        self._wait_for_leave()
        self._allowance -= self.deliver(words)

    def quiet_until(self) -> int:
        return self.communicator.controls.quiet_until

    def deliver(self, words: array[int]) -> int:
        """Queue the well-formed events, paused or not, and count them; raise at any other."""
        if not isinstance(words, array) or words.typecode != "i":
            raise MalformedEvent('packed events must be an array("i")')
        if self.result is not None and words:
            raise fault(words, 0, True)
        count, end, finish = scan(words)
        if finish >= 0:
            last = next(unpack(words[finish:end]))
            assert isinstance(last, Finish)
            self.result = last.result
        if end < len(words):
            self.communicator.events.send(words[:end])
            raise fault(words, end, finish >= 0)
        self.communicator.events.send(words)
        return count

    def _wait_for_leave(self) -> None:
        control = self.communicator.try_recv_latest_control()
        while True:
            if isinstance(control, Advance):
                self._allowance = control.events
            elif control is not None:
                self._allowance = 0 if control is SolverControl.PAUSE else math.inf
            if self._allowance > 0:
                return
            control = self.communicator.recv_latest_control()
