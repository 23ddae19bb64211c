"""Spreads the work for one picture over as many frames as it needs, to keep each frame short.

A picture takes three shifts: taking in events, drawing the panels, and sending them to the
engine. The run stands still from the second on, so that all panels show the same moment.
"""

from time import perf_counter

from viska_sat.godot.panel_link import PanelLink
from viska_sat.workspace.playback import TICK_SECONDS
from viska_sat.workspace.workspace import Workspace

#: Seconds of a frame that may go to drawing, and that may have gone before sending.
_DRAWING, _BEFORE_SENDING = 0.0025, 0.0008
#: Playback that cannot keep up gets this many frames for its events.
_MOST_TICKS = 3
#: Seconds between pictures in overview, which leaves the processor to the solver.
_OVERVIEW_INTERVAL = 0.1


class Shifts:
    def __init__(self, workspace: Workspace, link: PanelLink) -> None:
        self._workspace, self._link = workspace, link
        self._seconds_due = self._sent_at = 0.0
        self._ticks = 0
        self._drawing = False
        self._version = -1

    def work(self, seconds: float) -> bool:
        """Do this frame's share, and tell whether the picture is to be sent now."""
        start, workspace = perf_counter(), self._workspace
        self._seconds_due += seconds
        # What the user did shows at once, whatever that costs.
        urgent = workspace.version != self._version
        if urgent or not self._drawing:
            self._drawing = self._tick(start)
        self._version = workspace.version
        if not urgent:
            if not (self._drawing and self._link.draw_ahead(start, _DRAWING)):
                return False
            if perf_counter() - start > _BEFORE_SENDING:
                return False
        self._ticks, self._drawing = 0, False
        return True

    def sent(self, anything: bool) -> None:
        self._version = self._workspace.version
        if anything:
            self._sent_at = perf_counter()

    def _tick(self, start: float) -> bool:
        """Take in events, and tell whether it is time to draw."""
        playback = self._workspace.playback
        seconds, self._seconds_due = self._seconds_due, 0.0
        self._workspace.tick(seconds)
        self._ticks += 1
        if not playback.moving:
            return True
        overview = any(player.state.overview for player in playback.players)
        if overview and start - self._sent_at < _OVERVIEW_INTERVAL:
            return False
        return perf_counter() - start < TICK_SECONDS or self._ticks >= _MOST_TICKS
