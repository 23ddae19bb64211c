"""Spreads the work for one picture over as many frames as it needs, to keep each frame short.

The run stands still from the drawing on, so that all panels show the same moment.
"""

from collections.abc import Callable
from enum import Enum, auto
from time import perf_counter

from viska_sat.godot.node.panel_link import PanelLink
from viska_sat.workspace.lockstep import TICK_SECONDS
from viska_sat.workspace.prompts import Data
from viska_sat.workspace.workspace import Workspace

#: Seconds of a frame that may go to drawing, and that may have gone before a later shift.
_DRAWING_SECONDS, _YOUNG_SECONDS = 0.0025, 0.0008
#: Playback that cannot keep up gets this many frames for its events.
_MOST_TICKS = 4
#: In overview the processor is the solver's: pictures come this many seconds apart at least,
#: and rendering them, which is slow without a graphics card, takes this share at most.
_OVERVIEW_SECONDS, _OVERVIEW_SHARE = 0.1, 0.2

Tell = Callable[[Data], None]


class Shift(Enum):
    EVENTS = auto()
    DRAWING = auto()
    #: The engine shapes the new words.
    SHAPING = auto()
    SHOWING = auto()


class Shifts:
    def __init__(self, workspace: Workspace, link: PanelLink) -> None:
        self._workspace, self._link = workspace, link
        self._shift = Shift.EVENTS
        self._ticks, self._version = 0, -1
        self._seconds_due = self._shown_at = 0.0
        #: From the last picture until the frame after it.
        self._rendering: float | None = 0.0

    def work(self, seconds: float, tell: Tell) -> bool:
        """Do this frame's share, and say whether the panels are now up to date."""
        start, workspace = perf_counter(), self._workspace
        self._seconds_due += seconds
        if self._rendering is None:
            self._rendering = start - self._shown_at
        touched, midway = workspace.version != self._version, self._shift is not Shift.EVENTS
        if touched or not midway:
            self._shift = Shift.DRAWING if self._take_events(start) else Shift.EVENTS
        # What the user does shows at once if the run is still, and else by the next frame.
        urgent = touched and (midway or not workspace.playback.moving)
        ready = urgent or self._prepare(start, tell)
        news = self._link.news() if ready else {}
        self._version = workspace.version
        if ready:
            self._shift, self._ticks = Shift.EVENTS, 0
        if news:
            tell(news)
            self._shown_at, self._rendering = perf_counter(), None
        return ready

    def _take_events(self, start: float) -> bool:
        """Say whether it is time to draw."""
        playback = self._workspace.playback
        seconds, self._seconds_due = self._seconds_due, 0.0
        self._workspace.tick(seconds)
        self._ticks += 1
        if not playback.moving:
            return True
        if any(player.state.overview for player in playback.players):
            interval = max(_OVERVIEW_SECONDS, (self._rendering or 0) / _OVERVIEW_SHARE)
            if start - self._shown_at < interval:
                return False
        return perf_counter() - start < TICK_SECONDS or self._ticks >= _MOST_TICKS

    def _prepare(self, start: float, tell: Tell) -> bool:
        """Go on with the shifts before the showing. True once there is time left for that."""
        if self._shift is Shift.DRAWING and self._link.draw_ahead(start, _DRAWING_SECONDS):
            self._shift = Shift.SHAPING
        if self._shift is Shift.SHAPING and perf_counter() - start < _YOUNG_SECONDS:
            if words := self._link.coming_words():
                tell(words)
            self._shift = Shift.SHOWING
        return self._shift is Shift.SHOWING and perf_counter() - start < _YOUNG_SECONDS
