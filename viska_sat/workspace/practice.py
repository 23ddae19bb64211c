"""Practice: an attempt as a source of events, and the move that the student is putting together."""

from __future__ import annotations

import re
import unicodedata
from array import array
from collections.abc import Iterator, Sequence
from typing import Self

from viska_sat.drawing.palette import Ink
from viska_sat.drawing.picture import Target
from viska_sat.events.kinds import Decide, Event
from viska_sat.events.packing import unpack
from viska_sat.events.results import Result
from viska_sat.marking import offers
from viska_sat.marking.attempt import Attempt
from viska_sat.marking.hints import STAGES, Hint
from viska_sat.marking.moves import tag
from viska_sat.marking.offers import CONFLICT, PROPAGATE, Verb
from viska_sat.runner.controls import Control
from viska_sat.runner.errors import NotFinished, ReceiveFailed
from viska_sat.runner.protocol import BATCH_WORDS, MakeSolver
from viska_sat.timeline.player import Player
from viska_sat.views.practice import Bar, Button, Pick, recap

#: The solver's steps in one bite, which must fit into a frame.
_BITE = 10
_SECONDS_TO_ARRIVE = 0.05


class AttemptRunner:
    """Gives an attempt's events as they come about. It needs no thread, and never waits."""

    def __init__(self, attempt: Attempt) -> None:
        self._attempt, self._given = attempt, 0

    def can_be_quiet(self, make_solver: MakeSolver, /) -> bool:
        return False

    def start_solver(self, make_solver: MakeSolver, /) -> Self:
        return self

    def try_recv_event(self) -> Event | None:
        words = self.try_recv_packed(0)
        return None if words is None else next(unpack(words))

    def try_recv_packed(self, most_words: int = BATCH_WORDS) -> array[int] | None:
        words, start = self._attempt.referee.position.words, self._given
        if start == len(words):
            if self._attempt.referee.finished:
                raise ReceiveFailed("the run has ended")
            self._attempt.play_on(_BITE)
        while self._given < len(words) and self._given - start <= most_words:
            self._given += 2 + words[self._given + 1]
        return words[start : self._given] or None

    def recv_packed(
        self, most_words: int = BATCH_WORDS, timeout: float | None = None
    ) -> array[int] | None:
        return self.try_recv_packed(most_words)

    def batches(self) -> Iterator[array[int]]:
        words = self._attempt.referee.position.words
        while self._given < len(words) or not self._attempt.referee.finished:
            if (batch := self.try_recv_packed()) is None:
                return
            yield batch

    def send_control(self, control: Control) -> None:
        """Steps are made only when they are fetched, so there is nothing to pause."""

    def try_join(self) -> Result:
        if (result := self._attempt.referee.position.state.result) is None:
            raise NotFinished("the attempt has not ended")
        return result

    def close(self) -> None:
        """It holds nothing."""

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *details: object) -> None:
        self.close()


def player_of(attempt: Attempt) -> Player:
    referee = attempt.referee
    return Player(referee.position.problem, referee.spec, lambda: AttemptRunner(attempt))


class Practice:
    def __init__(self, attempt: Attempt) -> None:
        self.attempt = attempt
        self._problem = attempt.referee.position.problem
        self.player = player_of(attempt)
        self._verb: Verb | None = None
        self._clause: int | None = None
        self._focus: int | None = None
        self._typed = ""
        self._answered_at = -1
        #: The label, colour and text of the answer to the last slip, or of the last hint.
        self.reply: tuple[str, Ink, str] | None = None

    @property
    def at_turn(self) -> bool:
        """Whether the student is asked for the step after the one on screen."""
        steps = len(self.attempt.referee.events)
        return self.attempt.is_students_turn and self.player.state.step == steps

    @property
    def verbs(self) -> list[Verb]:
        return offers.verbs(self.attempt) if self.at_turn else []

    @property
    def verb(self) -> Verb | None:
        verbs = self.verbs
        return verbs[0] if len(verbs) == 1 else self._verb if self._verb in verbs else None

    def hold(self) -> bool:
        """Stop whatever would carry the run past the student's turn."""
        waits = self.at_turn and (self.player.playing or self.player.progress is not None)
        if waits:
            self.player.pause()
        return waits

    # Putting a move together

    def open(self, verb: Verb) -> None:
        self._verb, self._clause, self._focus, self._typed = verb, None, None, ""
        if not verb.needs:
            self._make(verb)

    def close(self) -> bool:
        """Take back the latest part of the move. False if there is none."""
        before = self._verb, self._clause, self._focus
        if self._focus is None:
            self._verb, self._clause = self._verb if self._clause is not None else None, None
        self._focus, self._typed = None, ""
        return before != (self._verb, self._clause, self._focus)

    def picks(self) -> list[Pick]:
        verb = self.verb
        if verb is None or not verb.needs:
            return []
        kind = verb.needs if self._clause is None else "literal"
        label = {"literal": self._problem.literal_name, "clause": tag, "level": "L{}".format}[kind]
        numbers = offers.candidates(self.attempt, verb, self._clause)
        return [Pick(label(number), (kind, number)) for number in numbers]

    def move_focus(self, direction: int) -> bool:
        """False for a step to the left with nothing in focus, which is a step back in the run."""
        count, focus = len(self.picks()), self._focus
        if not count or (focus is None and direction < 0):
            return False
        focus = 0 if focus is None else min(focus + direction, count - 1)
        self._focus, self._typed = focus if focus >= 0 else None, ""
        return True

    def type(self, letter: str) -> None:
        """Put the focus on what has the number typed so far, or else this digit alone."""
        numbers = [_number(pick) for pick in self.picks()]
        for typed in (self._typed + letter, letter):
            exact = [at for at, number in enumerate(numbers) if number == typed]
            unsigned = [at for at, number in enumerate(numbers) if number.lstrip("-") == typed]
            begun = any(number.lstrip("-").startswith(typed.lstrip("-")) for number in numbers)
            if begun and "-" not in typed[1:]:
                self._focus, self._typed = next(iter(exact or unsigned), None), typed
                return
        self._focus, self._typed = None, ""

    @property
    def focused(self) -> Target | None:
        return None if self._focus is None else self.picks()[self._focus].target

    def confirm(self) -> None:
        if self.focused:
            self.pick(self.focused)

    def pick(self, target: Target, row: int | None = None) -> bool:
        """Use what was clicked, in the clause `row` if any. False if it is of no use to a move."""
        kind, number = target
        verb = self.verb or self._verb_for(target, row)
        if verb is None:
            return False
        if verb is PROPAGATE:
            clause_id = self._clause if row is None else row
            if kind == "literal" and clause_id is not None:
                self._make(verb, number, clause_id)
            elif kind == "clause":
                self.open(verb)
                self._clause = number
            return kind == "clause" or (kind == "literal" and clause_id is not None)
        if verb is CONFLICT and row is not None:
            kind, number = "clause", row
        if kind == verb.needs:
            self._make(verb, number)
        return kind == verb.needs

    def _verb_for(self, target: Target, row: int | None) -> Verb | None:
        """What a click means while no kind of move is chosen."""
        (kind, number), state, verbs = target, self.player.state, self.verbs
        is_free = kind == "literal" and not state.value(number)
        if (clause_id := number if kind == "clause" else row) is not None:
            may_force = is_free or 0 in map(state.value, state.clause(clause_id))
            if PROPAGATE in verbs and may_force and (is_free or kind == "clause"):
                return PROPAGATE
            if CONFLICT in verbs and not is_free and (kind == "clause" or not may_force):
                return CONFLICT
        topics = ("decide", "flip") if is_free else ("resolve", "undo")
        return next((verb for verb in verbs if verb.needs == kind and verb.topic in topics), None)

    def _make(self, verb: Verb, picked: int = 0, clause_id: int | None = None) -> None:
        attempt = self.attempt
        slip = attempt.take(offers.move_for(attempt, verb, picked, clause_id), verb.topic)
        self._verb, self._clause, self._focus, self._typed = None, None, None, ""
        self.reply = ("Not so", Ink.CONFLICT, self._as_sentence(slip)) if slip else None
        if not slip:
            self._answered_at = len(attempt.referee.events)
            self.go_on()

    def go_on(self) -> None:
        """Show the latest step at once, since the next key may come within this frame."""
        self.player.seek(len(self.attempt.referee.events))
        self.player.tick(0, _SECONDS_TO_ARRIVE)
        if not (self.at_turn or self.player.finished):
            self.player.resume()

    def hint(self) -> Hint:
        hint = self.attempt.hint()
        self.reply = f"Hint {self.attempt.hint_stage}/{STAGES}", Ink.LEARNT, hint.text
        return hint

    # What is shown

    def _as_sentence(self, reason: str) -> str:
        """A variable's name keeps its case."""
        first = reason.partition(" ")[0]
        is_word = first.isalpha() and first not in self._problem.names.values()
        return f"{reason[0].upper() if is_word else reason[0]}{reason[1:]}."

    @property
    def has_the_word(self) -> bool:
        """The usual sentence gives the next step away, and calls any decision the solver's."""
        state = self.player.state
        decided = isinstance(state.last_event, Decide) and state.step - 1 in self.attempt.own
        return decided or self.player.finished or not self.attempt.is_over

    def told(self) -> tuple[str, Ink, str]:
        state = self.player.state
        if self.player.finished:
            verdict = "satisfiable" if state.verdict else "unsatisfiable"
            return "Done", Ink.GOOD, f"The formula is {verdict}. {self.attempt.summary()}"
        last = recap(self._problem, state)
        if not self.at_turn:
            is_own = state.step - 1 in self.attempt.own
            return ("Right", Ink.GOOD, last) if is_own else ("Solver", Ink.MUTED, last)
        praise = "Right: " * (state.step == self._answered_at)
        return self.reply or ("Your turn", Ink.DECISION, f"{praise}{last} What comes next?")

    def bar(self, tools: Sequence[Button]) -> Bar:
        verb = self.verb
        verbs = [Button(each.label, each.key.upper(), each is verb) for each in self.verbs]
        picks = self.picks()
        return Bar(verbs, tools, self._caption(bool(picks)), picks, self._focus)

    def _caption(self, has_picks: bool) -> str:
        if self.player.finished:
            return "Step back through your run: the views now explain each step."
        if not self.at_turn:
            if self.player.playing:
                return "The solver takes the steps that you are not asked."
            return "Space plays on to your turn, and End goes straight there."
        if self.verb is None:
            return (
                "Choose a move, or click a literal or a clause in any panel. "
                "By keys: its letter, then a number or the arrows, then Enter."
            )
        if not has_picks:
            return "There is nothing to pick for that. Backspace goes back."
        if self._clause is not None:
            return f"Which literal does {tag(self._clause)} force?"
        return self.verb.prompt


def _number(pick: Pick) -> str:
    """The number in its label, as of x₃ or c3, or else that of its variable."""
    number = pick.target[1]
    shown = re.fullmatch(r"¬?[^\W\d]+_?([0-9]+)", unicodedata.normalize("NFKC", pick.label))
    return "-" * (number < 0) + (shown[1] if shown else str(abs(number)))
