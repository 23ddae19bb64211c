"""The rules of DPLL and brute force after a dead end: undo, and try a decision's other value."""

from itertools import islice
from typing import NamedTuple

from viska_sat.events.kinds import Backtrack, BranchSkipped, Decide
from viska_sat.events.table import Kind
from viska_sat.marking.derivations import possible_derivations
from viska_sat.marking.moves import Move, Slip
from viska_sat.marking.position import Position
from viska_sat.state.search_state import DECISION

_MOST_READINGS = 64


class _Blame(NamedTuple):
    """For backjumping. There is one for each reading of the reasons that an answer left out."""

    #: The decisions that the present failure rests on.
    now: frozenset[int] = frozenset()
    #: For each second try on the trail, those that the first try's failure rested on.
    earlier: tuple[frozenset[int], ...] = ()


class Undoing:
    def __init__(self, position: Position, backjumping: bool) -> None:
        self._position, self.backjumping = position, backjumping
        self.active = self.refuted = False
        #: The decision just undone, whose other value is untried.
        self.undone = 0
        self._blames = [_Blame()]

    def begin(self) -> None:
        self.active = True
        if self.backjumping:
            ways = islice(possible_derivations(self._position, "decision"), 10 * _MOST_READINGS)
            causes = dict.fromkeys(frozenset(-each for each in way.clause) for way in ways)
            blames = (_Blame(now, blame.earlier) for blame in self._blames for now in causes)
            self._blames = list(dict.fromkeys(blames))[:_MOST_READINGS]
        self._note_end()

    def own_move(self) -> Move:
        if not self.undone:
            return Move(Kind.BACKTRACK, abs(self._latest()), unsigned=True)
        if self._matters(self._blames[0]):
            return Move(Kind.DECIDE, -self.undone)
        return Move(Kind.BRANCH_SKIPPED, abs(self.undone), unsigned=True)

    def take(self, move: Move) -> None:
        if self.undone:
            self._flip(move)
        else:
            self._undo(move)
        self._note_end()

    def _note_end(self) -> None:
        if self.active and not self.undone and not self._position.state.trail_length:
            self.active, self.refuted = False, True

    def _latest(self) -> int:
        state = self._position.state
        return state.trail(state.trail_length - 1)[0]

    def _matters(self, blame: _Blame) -> bool:
        return not self.backjumping or self.undone in blame.now

    def _undo(self, move: Move) -> None:
        position, state, name = self._position, self._position.state, self._position.name
        latest = self._latest()
        if move.kind is not Kind.BACKTRACK:
            raise Slip(self._why_undo(move))
        if not state.value(move.literal):
            raise Slip(f"{name(abs(move.literal))} has no value to undo")
        true = move.literal * state.value(move.literal)
        if true != latest:
            raise Slip(f"{name(true)} cannot be undone yet: {name(latest)} came after it")
        if true != move.literal and not move.unsigned:
            raise Slip(f"the trail holds {name(true)}, not {name(move.literal)}")
        if not state.is_second_branch(latest):
            self.undone = latest if state.reason_of(latest) == DECISION else 0
        elif self.backjumping:
            self._blames = [
                _Blame(now - {latest} | earlier[-1] if latest in now else now, earlier[:-1])
                for now, earlier in self._blames
            ]
        position.add(Backtrack(abs(latest) - 1))

    def _why_undo(self, move: Move) -> str:
        state, name = self._position.state, self._position.name
        last = self._position.events[-1]
        if move.kind is Kind.DECIDE and state.value(move.literal):
            return f"{name(abs(move.literal))} still has its value, which must be undone first"
        just_undone = isinstance(last, Backtrack) and last.idx + 1 == abs(move.literal)
        if just_undone and move.kind in (Kind.DECIDE, Kind.BRANCH_SKIPPED):
            if state.previous_level > state.level:
                return f"both values of {name(abs(move.literal))} have failed here"
            return f"{name(state.undone[0])} was no decision, so it has no other value to try"
        if move.kind is Kind.FINISH and not move.satisfied:
            return "the search has failed only once every assignment is undone"
        return "this branch has failed, so its assignments are undone, one by one"

    def _flip(self, move: Move) -> None:
        undone, name = self.undone, self._position.name
        flips = move.kind is Kind.DECIDE and move.literal == -undone
        skips = move.kind is Kind.BRANCH_SKIPPED and abs(move.literal) == abs(undone)
        if move.kind is Kind.DECIDE and move.literal == undone:
            raise Slip(f"{name(undone)} is the value that has just failed")
        if not (flips or skips):
            raise Slip(f"{name(undone)} was a decision, and its other value is still open")
        blames = [blame for blame in self._blames if self._matters(blame) == flips]
        if not blames and flips:
            raise Slip(f"{name(undone)} had no part in the failure, so backjumping skips it")
        if not blames:
            raise Slip(f"the failure rests on {name(undone)}, so its other value must be tried")
        self.undone, self._blames = 0, blames
        if skips:
            self._position.add(BranchSkipped(abs(undone) - 1))
            return
        if self.backjumping:
            self._blames = [_Blame(earlier=(*earlier, now - {undone})) for now, earlier in blames]
        self._position.add(Decide(abs(undone) - 1, undone < 0))
        self.active = False
