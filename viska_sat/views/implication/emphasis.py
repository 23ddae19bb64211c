"""What the moment makes of the graph's nodes: the last event, and the state of the analysis."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

from viska_sat.drawing.palette import Ink
from viska_sat.events import kinds as events
from viska_sat.views.implication.excerpt import BOTTOM

if TYPE_CHECKING:
    from viska_sat.state.search_state import SearchState
    from viska_sat.views.view import Moment


class Emphasis(NamedTuple):
    """Nodes are named by their true literals."""

    #: The node that the last event is about, and the ink of its edges.
    stressed: int | None = None
    ink: Ink = Ink.TRUE
    #: The nodes whose negations make up the clause being learnt.
    ringed: frozenset[int] = frozenset()
    resolved: frozenset[int] = frozenset()
    minimised: frozenset[int] = frozenset()
    first_uip: int | None = None
    #: The trail position where the conflict side begins, if there is a cut.
    cut: int | None = None


def emphasis_of(moment: Moment) -> Emphasis:
    state = moment.state
    stressed, ink = _last_event(state)
    analysis = state.analysis
    if analysis is None or not analysis.level or not moment.analyses:
        return Emphasis(stressed, ink)
    ringed = [-literal for literal in analysis.clause]
    if state.conflict < 0:
        just_jumped = isinstance(state.last_event, events.BacktrackTo) and analysis.learnt >= 0
        return Emphasis(stressed, ink, frozenset(ringed if just_jumped else ()))
    pivots, levels = analysis.pivots(), analysis.levels
    return Emphasis(
        stressed,
        ink,
        frozenset(ringed),
        frozenset(pivots),
        frozenset(-literal for literal in analysis.minimised),
        ringed[levels.index(analysis.level)] if levels.count(analysis.level) == 1 else None,
        state.position_of(pivots[-1]) if pivots else state.trail_length,
    )


def _last_event(state: SearchState) -> tuple[int | None, Ink]:
    match state.last_event:
        case events.Decide(idx):
            variable, ink = idx + 1, Ink.DECISION
        case events.Propagate(idx) | events.PureLiteral(idx):
            variable, ink = idx + 1, Ink.TRUE
        case events.Resolve(lit) | events.LiteralMinimised(lit):
            variable, ink = lit.var_id + 1, Ink.LEARNT
        case events.Conflict() | events.RootConflict() if state.conflict >= 0:
            return BOTTOM, Ink.CONFLICT
        case _:
            return None, Ink.TRUE
    return variable * state.value(variable) or None, ink
