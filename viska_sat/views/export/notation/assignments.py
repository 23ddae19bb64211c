"""The trail as a table of variable, value, level and reason."""

from viska_sat.errors import ViskaError
from viska_sat.state.search_state import DECISION, PURE, SearchState
from viska_sat.views.export.notation.document import MOST_ROWS, Block, Paragraph, Table, Words
from viska_sat.views.export.notation.symbols import Symbols
from viska_sat.views.narration.terms import truth
from viska_sat.views.view import Moment


def assignment_table(
    moment: Moment, *, levels: bool = False, most_rows: int = MOST_ROWS
) -> list[Block]:
    """In the order of the trail, and then the false clause if there is one."""
    state = moment.state
    if state.overview:
        raise ViskaError("the solver sends only summaries at top speed; pause it, then export")
    symbols = Symbols(moment.problem, state if levels else None)
    rows: list[list[Words]] = [
        [
            [symbols.variable(literal)],
            truth(literal),
            str(state.level_of(literal)),
            _reason(state, symbols, literal),
        ]
        for literal in state.trail(0, most_rows)
    ]
    blocks: list[Block] = [Table(("Variable", "Value", "Level", "Reason"), "llrl", rows)]
    if not rows:
        blocks = [Paragraph("Nothing is assigned.")]
    if state.trail_length > most_rows:
        told = f"These are the first {most_rows:,} of {state.trail_length:,} assignments."
        blocks.append(Paragraph(told))
    if state.conflict >= 0:
        false = symbols.numbered(state.conflict, state.clause(state.conflict))
        blocks.append(Paragraph(["Conflict in ", *false]))
    return blocks


def _reason(state: SearchState, symbols: Symbols, literal: int) -> Words:
    reason = state.reason_of(literal)
    if reason == DECISION:
        return "flipped decision" if state.is_second_branch(literal) else "decision"
    if reason < 0:
        return "pure literal" if reason == PURE else "fixed"
    return symbols.numbered(reason, state.clause(reason))
