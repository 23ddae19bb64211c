"""What the moment makes of the graph's nodes: the last event, and the state of the analysis."""

import math
from typing import NamedTuple

from viska_sat.drawing.palette import Ink
from viska_sat.events import kinds as events
from viska_sat.state.search_state import DECISION, SearchState
from viska_sat.views.footer import has_just_undone
from viska_sat.views.implication.excerpt import BOTTOM
from viska_sat.views.view import Moment


class Emphasis(NamedTuple):
    """Nodes are named by their true literals."""

    #: The node that the last event is about, and the ink of its edges.
    stressed: int | None = None
    ink: Ink = Ink.TRUE
    #: Whether that event only raised its score, which has nothing to do with its edges.
    is_bump: bool = False
    #: The nodes whose negations make up the clause being learnt.
    ringed: frozenset[int] = frozenset()
    resolved: frozenset[int] = frozenset()
    minimised: frozenset[int] = frozenset()
    #: The UIP at which the analysis has stopped, or will, and what to call it.
    uip: int | None = None
    uip_name: str = ""
    #: The trail position where the conflict side begins, if there is a cut.
    cut: int | None = None
    #: The trail position from which nodes are gone, if the step took any back.
    undone_from: float = math.inf
    #: The clauses that are assumptions.
    assumed: range = range(0)

    @property
    def first_uip(self) -> int | None:
        return self.uip if self.uip_name == "first UIP" else None

    def is_conflict_side(self, literal: int) -> bool:
        return literal == BOTTOM or literal in self.resolved


def scheme_of(moment: Moment) -> str:
    """`first-uip`, `last-uip` or `decision`."""
    return moment.spec.switches.get("learning", "first-uip")


def emphasis_of(moment: Moment) -> Emphasis:
    state = moment.state
    emphasis = Emphasis(*_last_event(state), isinstance(state.last_event, events.ScoreBumped))
    emphasis = emphasis._replace(assumed=moment.problem.assumed)
    if has_just_undone(moment):
        emphasis = emphasis._replace(undone_from=state.trail_length)
    analysis = state.analysis
    if analysis is None or not analysis.level or not moment.analyses:
        return emphasis
    ringed = [-literal for literal in analysis.clause]
    if state.conflict < 0:
        just_jumped = isinstance(state.last_event, events.BacktrackTo) and analysis.learnt >= 0
        return emphasis._replace(ringed=frozenset(ringed if just_jumped else ()))
    pivots, levels = analysis.pivots(), analysis.levels
    emphasis = emphasis._replace(
        ringed=frozenset(ringed),
        resolved=frozenset(pivots),
        minimised=frozenset(-literal for literal in analysis.minimised),
        cut=state.position_of(pivots[-1]) if pivots else state.trail_length,
    )
    is_secret = moment.concealed and analysis.learnt < 0
    is_minimising = isinstance(state.last_event, events.LiteralMinimised)
    if levels.count(analysis.level) != 1 or is_secret or is_minimising:
        return emphasis
    uip = ringed[levels.index(analysis.level)]
    if scheme_of(moment) == "first-uip":
        return emphasis._replace(uip=uip, uip_name="first UIP")
    if scheme_of(moment) == "last-uip" and state.reason_of(uip) == DECISION:
        return emphasis._replace(uip=uip, uip_name="last UIP")
    return emphasis


def _last_event(state: SearchState) -> tuple[int | None, Ink]:
    match state.last_event:
        case events.Decide(idx):
            variable, ink = idx + 1, Ink.DECISION
        case events.Propagate(idx) | events.PureLiteral(idx):
            variable, ink = idx + 1, Ink.TRUE
        case events.Resolve(lit) | events.LiteralMinimised(lit) | events.ScoreBumped(lit):
            variable, ink = lit.var_id + 1, Ink.LEARNT
        case events.Conflict() | events.RootConflict() if state.conflict >= 0:
            return BOTTOM, Ink.CONFLICT
        case _:
            return None, Ink.TRUE
    return variable * state.value(variable) or None, ink
