"""Conflict analysis as a chain of resolutions, from the false clause to the learnt one."""

from collections.abc import Iterator

from viska_sat.errors import ViskaError
from viska_sat.events import kinds as e
from viska_sat.state.search_state import SearchState
from viska_sat.views.export.notation.document import (
    MOST_ROWS,
    Block,
    Heading,
    Paragraph,
    Table,
    Words,
    goes_on,
)
from viska_sat.views.export.notation.symbols import Symbols, clause_name
from viska_sat.views.export.replay import Replay

_HEADINGS = ("Resolve on", "With", "Clause")


def resolution_chains(
    replay: Replay,
    *,
    conflict: int | None = None,
    levels: bool = False,
    most_rows: int = MOST_ROWS,
) -> list[Block]:
    """The chain of that conflict, counted from 1, or else of every conflict."""
    solver = replay.moment.spec.solver
    if solver in ("brute-force", "dpll", "proof"):
        raise ViskaError(f"{solver} does not analyse its conflicts; choose simple-cdcl or cdcl")
    blocks: list[Block] = []
    rows = 0
    for chain in _chains(replay, conflict, levels):
        if rows >= most_rows:
            return [*blocks, goes_on(most_rows)]
        blocks += chain.blocks()
        rows += len(chain.rows)
    if not blocks:
        met = replay.moment.state.counters.conflicts
        if conflict and met:
            lack = f"the run has {met:,}" if met < conflict else "it was not seen in detail"
            raise ViskaError(f"there is no conflict {conflict:,} to resolve: {lack}")
        raise ViskaError("there is no resolution chain: the run has met no conflict")
    return blocks


class _Chain:
    """Begins at a conflict, and hears the steps after it."""

    def __init__(self, state: SearchState, symbols: Symbols) -> None:
        self._state, self._symbols = state, symbols
        self._title = f"Conflict {state.counters.conflicts:,}, at level {state.level}"
        self._clause = state.clause(state.conflict)
        self._outcome: list[Block] = []
        self.rows: list[list[Words]] = [["", "", symbols.numbered(state.conflict, self._clause)]]

    def blocks(self) -> list[Block]:
        return [Heading(self._title), Table(_HEADINGS, "lll", self.rows), *self._outcome]

    def hear(self, event: e.Event | None) -> bool:
        """Whether the chain goes on."""
        state, symbols = self._state, self._symbols
        match event:
            case e.Resolve(lit=pivot, reason_clause_id=reason):
                analysis = state.analysis
                assert analysis is not None
                self._resolve(pivot.to_dimacs(), reason, analysis.clause)
            case e.LiteralMinimised(lit=dropped):
                self._clause = [one for one in self._clause if one != dropped.to_dimacs()]
                why: Words = ["minimisation drops ", symbols.literal(dropped.to_dimacs())]
                self.rows.append(["", why, symbols.clause(self._clause)])
            case e.LearntClause():
                learnt = state.next_clause_id - 1
                told = symbols.numbered(learnt, state.clause(learnt))
                self._outcome.append(Paragraph(["Learn ", *told, "."]))
            case e.BacktrackTo(level=level):
                self._outcome.append(Paragraph(f"Jump to level {level}."))
                return False
            case e.RootConflict():
                self._refute()
                return False
            case e.Decide() | e.Backtrack() | e.Restart() | e.Finish() | None:
                return False
        return True

    def _resolve(self, pivot: int, reason: int, resolvent: list[int]) -> None:
        literals, symbols = self._state.clause(reason), self._symbols
        other: Words = symbols.numbered(reason, literals) if literals else [clause_name(reason)]
        gives = symbols.clause(resolvent)
        if {*self._clause, *literals} - {pivot, -pivot, *resolvent}:
            gives.append(" (less what is false at level 0)")
        self.rows.append([[symbols.variable(pivot)], other, gives])
        self._clause = resolvent

    def _refute(self) -> None:
        """A solver stops at a conflict on level 0, where slides go on to the empty clause."""
        state = self._state
        while self._clause and len(self.rows) < MOST_ROWS:
            pivot = -max(self._clause, key=state.position_of)
            reason = state.reason_of(pivot)
            if not (literals := state.clause(reason)):
                break
            merged = {*self._clause, *literals} - {pivot, -pivot}
            self._resolve(pivot, reason, sorted(merged, key=abs))
        told = "No decision led to this conflict, so the formula is unsatisfiable."
        self._outcome.append(Paragraph(told))


def _chains(replay: Replay, wanted: int | None, levels: bool) -> Iterator[_Chain]:
    state = replay.moment.state
    symbols = Symbols(replay.moment.problem, state if levels else None)
    chain = None
    for _ in replay:
        if chain is not None and not chain.hear(state.last_event):
            yield chain
            chain = None
        count = state.counters.conflicts
        if isinstance(state.last_event, e.Conflict) and wanted in (None, count):
            chain = _Chain(state, symbols)
        elif chain is None and wanted is not None and count >= wanted:
            return
    if chain is not None:
        yield chain
