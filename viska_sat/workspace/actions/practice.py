"""Starting, working at and saving a practice run, and opening an answer at its first fault."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from typing import TYPE_CHECKING

from viska_sat.drawing.palette import Ink
from viska_sat.drawing.picture import Target
from viska_sat.errors import ViskaError
from viska_sat.formula.problem import Problem
from viska_sat.solvers.catalogue import SOLVERS
from viska_sat.solvers.spec import SolverSpec
from viska_sat.solvers.topics import TOPICS, TOPICS_OF
from viska_sat.views.practice import Button, PracticeView
from viska_sat.views.view import Selection
from viska_sat.workspace.actions import opening, saving
from viska_sat.workspace.actions.pointing import selection_of
from viska_sat.workspace.messages import Notice
from viska_sat.workspace.prompts import Field, Form
from viska_sat.workspace.run import Run
from viska_sat.workspace.workspace import Workspace

if TYPE_CHECKING:
    from viska_sat.events.kinds import Event
    from viska_sat.workspace.practice import Practice

_WHO = ("You", "The solver")
_ARROWS = {"Left": -1, "Right": 1, "Up": -1, "Down": 1}


def current(workspace: Workspace) -> Practice | None:
    return workspace.run.practice if workspace.playback.runs else None


def start(
    workspace: Workspace,
    problem: Problem,
    spec: SolverSpec,
    asked: Iterable[str],
    begun: Sequence[Event] = (),
) -> None:
    # The marker is slow to load, and most windows never need it.
    from viska_sat.marking.attempt import Attempt, require_small
    from viska_sat.workspace.practice import Practice

    require_small(problem)
    attempt = Attempt(problem, spec, asked, begun)
    if not attempt.asked:
        raise ViskaError("choose at least one kind of move for yourself")
    practice = Practice(attempt)
    run = Run(practice.player, "Practice", replay=True)
    run.practice = practice
    run.views["practice"] = PracticeView(
        lambda: practice.bar([button for button, _ in _tools(workspace, practice)])
    )
    if workspace.playback.runs and workspace.run.problem is problem:
        workspace.replace_runs([run])
    else:
        opening.show_run(workspace, run)
    practice.go_on()


def form(workspace: Workspace) -> Form:
    from viska_sat.marking.attempt import require_small

    problem, spec = workspace.run.problem, workspace.run.runnable_spec
    require_small(problem)
    if spec.solver not in TOPICS_OF:
        spec = SolverSpec("simple-cdcl")
    topics, practice = TOPICS_OF[spec.solver], current(workspace)
    asked = practice.attempt.asked if practice else topics
    fields = [
        Field(topic, TOPICS[topic], _WHO[topic not in asked], "choice", choices=_WHO)
        for topic in topics
    ]

    def submit(values: Mapping[str, str]) -> None:
        start(workspace, problem, spec, [topic for topic in topics if values[topic] == _WHO[0]])

    note = f"Take turns with the solver, {SOLVERS[spec.solver]}. Who makes which move?"
    return Form("Practise", fields, submit, "Start", note)


def ask(workspace: Workspace) -> None:
    workspace.prompts.ask_form(form(workspace))


def open_answer(workspace: Workspace, path: str, exact: bool = False) -> None:
    """Show the run up to an answer's first fault. Where practice can, it goes on from there."""
    from viska_sat.marking.attempt import Attempt, is_small
    from viska_sat.marking.marker import Marker
    from viska_sat.marking.reports import in_words
    from viska_sat.workspace.practice import player_of

    if workspace.run.replay or workspace.guide:
        raise ViskaError("an answer belongs to a formula, not to a recording or a lesson")
    problem, spec = workspace.run.problem, workspace.run.spec
    mark = Marker(problem, spec, exact).mark_file(path)
    if mark.outcome == "unreadable" and not mark.line:
        raise ViskaError(f"{path}: {mark.explanation}")
    if mark.form != "model" and spec.solver in TOPICS_OF:
        if is_small(problem):
            start(workspace, problem, spec, TOPICS_OF[spec.solver], begun=mark.events)
        else:
            player = player_of(Attempt(problem, spec, (), mark.events))
            workspace.replace_runs([Run(player, replay=True)])
    workspace.playback.seek(len(mark.events))
    ink = Ink.GOOD if mark.outcome == "right" else Ink.DECISION
    label, _, text = in_words(mark).partition(": ")
    notice = Notice(text[0].upper() + text[1:], ink, len(mark.events), label.capitalize())
    workspace.playback.after_arrival = partial(setattr, workspace.messages, "notice", notice)


def key(workspace: Workspace, name: str) -> bool:
    """Whether practice has used the key."""
    practice = current(workspace)
    if practice is None:
        return False
    actions = {button.key.lower(): action for button, action in _tools(workspace, practice)}
    actions |= {verb.key: partial(practice.open, verb) for verb in practice.verbs}
    workspace.highlight.pinned_text = ""
    if action := actions.get(name.lower()):
        action()
    elif name in ("Up", "Down"):
        workspace.run.clauses.wheel(0, 0, -_ARROWS[name])
    elif not practice.at_turn:
        # A hasty P or R must not open a form or another run.
        return name.lower() in ("p", "r") and not practice.player.finished
    elif name in ("Backspace", "Escape"):
        return practice.close()
    elif name in ("Left", "Right"):
        if not practice.move_focus(_ARROWS[name]):
            return False
        _light_up(workspace, selection_of(practice.focused))
    elif len(name) == 1 and name in "-0123456789" and practice.picks():
        practice.type(name)
        _light_up(workspace, selection_of(practice.focused))
    else:
        return False
    return True


def confirm(workspace: Workspace) -> bool:
    """Space or Enter. At the student's turn there is nothing to play, so it picks."""
    practice = current(workspace)
    if practice is None or not practice.at_turn:
        return False
    practice.confirm()
    return True


def click(workspace: Workspace, target: Target | None, row: Target | None) -> bool:
    """Whether practice has used the click. `row` is what lies at the left end of its line."""
    practice = current(workspace)
    if practice is None or target is None:
        return False
    kind, number = target
    workspace.highlight.pinned_text = ""
    if kind == "tool":
        _tools(workspace, practice)[number][1]()
    elif kind == "verb":
        practice.open(practice.verbs[number])
    elif kind == "page":
        view = workspace.run.view("practice")
        assert isinstance(view, PracticeView)
        view.scroll_to(number)
    elif not practice.pick(target, row[1] if row and row[0] == "clause" else None):
        return False
    return True


def _tools(workspace: Workspace, practice: Practice) -> list[tuple[Button, Callable[[], object]]]:
    tools: list[tuple[Button, Callable[[], object]]] = []
    if practice.at_turn:
        tools.append((Button("Hint", "H"), partial(_hint, workspace, practice)))
    elif practice.player.finished:
        tools.append((Button("Retry", "R"), partial(_again, workspace, practice)))
    return [
        *tools,
        (Button("Save answer", "Ctrl+S"), partial(_save, workspace, practice)),
        (Button("Leave", "Q"), partial(_leave, workspace)),
    ]


def _hint(workspace: Workspace, practice: Practice) -> None:
    hint = practice.hint()
    _light_up(workspace, Selection(frozenset(map(abs, hint.literals)), frozenset(hint.clauses)))


def _light_up(workspace: Workspace, selection: Selection) -> None:
    workspace.pin(selection)
    for clause_id in selection.clauses:
        workspace.run.clauses.show(workspace.moment(workspace.run), clause_id)


def _again(workspace: Workspace, practice: Practice) -> None:
    run, guide = workspace.run, workspace.guide
    start(workspace, run.problem, run.spec, practice.attempt.asked)
    workspace.guide = guide


def _save(workspace: Workspace, practice: Practice) -> None:
    text = practice.attempt.answer_text()
    saving.save_text(workspace, "Save the answer", "-answer.txt", lambda: text)


def _leave(workspace: Workspace) -> None:
    run = workspace.run
    workspace.replace_runs([opening.new_run(workspace, run.problem, run.spec)])
