"""What can go wrong between a runner and its solver."""

from viska_sat.errors import ViskaError


class RunnerError(ViskaError):
    """The base of every error in this file."""


class SendFailed(RunnerError):
    """The receiving end has gone."""


class ReceiveFailed(RunnerError):
    """The sending end has gone, and all that it sent has been received."""


class NotFinished(RunnerError):
    """The solver is still at work, or paused."""


class AlreadyJoined(RunnerError):
    """The outcome was handed out before."""


class AlreadyStarted(RunnerError):
    """A runner runs one solve."""


class RunFailed(RunnerError):
    """The run ended without a result. The events up to that point are still delivered."""


class SolverError(RunFailed):
    """The handler's error ended the solve: its reader had gone, or it was given a bad event."""


class JoinPanicked(RunFailed):
    """The solver raised an exception of its own."""

    def __init__(self, message: str, traceback: str = "") -> None:
        super().__init__(message)
        self.traceback = traceback


class ConnectionLost(RunFailed):
    """The service could not be reached, or went away."""


class ServiceRefused(RunFailed):
    """The service turned the solve down or ended it. `code` is the protocol's word for why."""

    def __init__(self, message: str, code: str = "") -> None:
        super().__init__(message)
        self.code = code


class BadRecording(RunFailed):
    """The file is no recording, is damaged, or comes from a newer version."""


class RecordingCutOff(RunFailed):
    """The recording ends before its run does."""


class BadProof(RunFailed):
    """The file is no DRAT proof for this formula."""


class ProofIncomplete(RunFailed):
    """The proof ends without the empty clause."""
