"""Every word and switch of the window outside its pictures, as one flat table."""

import math
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from viska_sat.drawing.lettering import abridged, count_of, shortened
from viska_sat.drawing.palette import Ink, colours
from viska_sat.drawing.picture import legible
from viska_sat.solvers.catalogue import SOLVERS, solver_title
from viska_sat.solvers.spec import SolverSpec
from viska_sat.solvers.switches import settings
from viska_sat.views.clauses.query import FILTERS
from viska_sat.views.comparison import closing_words
from viska_sat.views.sentences import sentence
from viska_sat.views.variables.colourings import COLOURINGS
from viska_sat.workspace.actions import branching, groups, lessons, opening, restricting
from viska_sat.workspace.interface import forms
from viska_sat.workspace.lockstep import SPEEDS, Playback
from viska_sat.workspace.prompts import Data
from viska_sat.workspace.request import TABS
from viska_sat.workspace.workspace import Workspace

#: A seek that takes less than this many seconds shows no progress bar.
_NOTICEABLE = 0.25
_SIDE_TITLES = {"result": "Result", "analysis": "Conflict analysis", "scores": "Highest scores"}
_NO_FORMULA: Data = {"title": "ViskaSAT", "side": _SIDE_TITLES["analysis"], "can-fit": False}
_PALETTES = {light: colours(light) for light in (False, True)}


class Banner(NamedTuple):
    """The line above the sentence: a task, an error, a caption or a hint."""

    label: str = ""
    text: str = ""
    ink: Ink = Ink.TRUE
    button: str = ""
    action: Callable[[], object] | None = None
    progress: float | None = None


def banner(workspace: Workspace) -> Banner:
    playback = workspace.playback
    if task := workspace.tasks.current:
        text = f"{task.label}…"
        return Banner("Working", text, Ink.TRUE, "Cancel", workspace.tasks.cancel, task.progress)
    if notice := workspace.messages.notice:
        label = {Ink.CONFLICT: "Error", Ink.DECISION: "Warning"}.get(notice.ink, "Done")
        return Banner(
            notice.label or label,
            notice.text,
            notice.ink,
            "Dismiss",
            lambda: setattr(workspace.messages, "notice", None),
        )
    if _is_on_the_way(workspace):
        text = "Running the solver to that place…"
        return Banner("Working", text, Ink.TRUE, "Stop", playback.pause, playback.progress)
    for player in playback.players:
        if player.failure and player.can_reconnect:
            text = f"{player.failure} (the run so far is kept)"
            return Banner("Error", text, Ink.CONFLICT, "Reconnect", player.reconnect)
        own = player.spec == workspace.chosen.own_spec and not (
            workspace.comparing or workspace.run.replay
        )
        if player.failure and own:
            again = partial(opening.rerun, workspace, player.spec)
            return Banner("Stopped", player.failure, Ink.CONFLICT, "Reload solver", again)
        if player.failure:
            return Banner("Stopped", player.failure, Ink.CONFLICT)
    return _guidance(workspace) if playback.runs else Banner()


def _is_on_the_way(workspace: Workspace) -> bool:
    return workspace.playback.travelling > _NOTICEABLE and workspace.playback.progress is not None


def _guidance(workspace: Workspace) -> Banner:
    player = workspace.run.player
    if player.stopped_by is not None:
        text = f"Stopped at the breakpoint “{player.stopped_by.describe(player.problem)}”."
        return Banner("Breakpoint", text, Ink.DECISION)
    if player.manual:
        text = (
            "Click an unassigned literal to decide it, or press → for the solver's own choice."
            if player.awaiting_choice
            else "The solver will wait for you at each decision."
        )
        label = "Your turn" if player.awaiting_choice else "Manual"
        return Banner(
            label, text, Ink.DECISION, "Leave", lambda: branching.toggle_manual(workspace)
        )
    if (guide := workspace.guide) is not None:
        label, button = f"Part {guide.index + 1}/{guide.parts}", lessons.next_label(guide)
        ink = Ink.DECISION if guide.open_question else Ink.GOOD
        return Banner(label, guide.text, ink, f"{button}  (N)", partial(lessons.go_on, workspace))
    if len(workspace.branches) > 1:
        label = f"Run {workspace.branches.index(workspace.run) + 1}/{len(workspace.branches)}"
        text = f"{workspace.run.title}. The other runs of this formula are kept."
        return Banner(
            label, text, Ink.TRUE, "Switch  (R)", lambda: branching.next_branch(workspace)
        )
    if workspace.source.assumed_colours:
        text = f"The file was read as a graph, to be coloured with {opening.USUAL_COLOURS} colours."
        ask = partial(workspace.prompts.ask_form, forms.colours(workspace))
        return Banner("Graph", text, Ink.TRUE, "Other colours…", ask)
    if workspace.messages.welcome and not workspace.playback.step:
        text = "New to SAT solvers? The lessons start from nothing, and are all under Examples."
        return Banner(
            "Welcome", text, Ink.GOOD, "First lesson  (N)", partial(lessons.go_on, workspace)
        )
    if workspace.messages.hint:
        text = workspace.messages.hint
        return Banner(
            "Watch for", text, Ink.GOOD, "Hide", lambda: setattr(workspace.messages, "hint", "")
        )
    return Banner()


def told(workspace: Workspace) -> tuple[str, Ink, str]:
    """The sentence: its label, colour and text."""
    playback = workspace.playback
    if not playback.runs:
        return "Start", Ink.TRUE, "Open a formula, or pick one of the examples."
    if workspace.comparing:
        runs = [(run.title, workspace.moment(run)) for run in playback.runs]
        if playback.finished:
            return "Done", Ink.GOOD, closing_words(runs)
        text = "The solvers take one step each at a time. Space pauses and resumes them all."
        return "Compare", Ink.TRUE, text
    player = workspace.run.player
    if (practice := workspace.run.practice) and practice.has_the_word:
        return practice.told()
    if player.state.step == 0 and not (player.playing or player.failure):
        return "Ready", Ink.TRUE, "Press Space to watch the solver work, or → to take one step."
    return sentence(player.problem, player.spec, player.state)


def state_words(playback: Playback) -> str:
    if playback.finished:
        return "SAT" if playback.players[0].state.verdict else "UNSAT"
    return "running" if playback.playing else f"paused at step {playback.step}"


def status(workspace: Workspace) -> Data:
    playback = workspace.playback
    line = banner(workspace)
    # "Why?" takes the sentence's place: a line of its own would move what was just clicked.
    why = workspace.highlight.pinned_text
    label, ink, text = ("Why?", Ink.LEARNT, why[:600]) if why else told(workspace)
    running = playback.playing or _is_on_the_way(workspace)
    verb = "Play again" if playback.finished else "Resume" if playback.step else "Play"
    if playback.runs and workspace.run.practice and workspace.run.practice.at_turn:
        verb = "Pick"
    speed = "top speed" if math.isinf(playback.speed) else f"{playback.speed:,.10g} steps/s"
    return {
        "palette": _PALETTES[workspace.settings.light],
        "zoom": workspace.settings.zoom,
        "splits": workspace.settings.splits,
        "has-recent": bool(workspace.settings.recent),
        "roomy": workspace.roomy,
        "banner": [
            line.label,
            int(line.ink),
            legible(line.text[:1300]),
            line.button,
            line.progress,
        ],
        "sentence": [label, int(ink), legible(text), "", None],
        "play": f"{'Pause' if running else verb} (Space)",
        "state": "Running, step" if running else "Paused at step",
        "step": f"{playback.step:,}",
        "speed": speed.replace("1 steps", "1 step"),
        "notch": [playback.notch, len(SPEEDS) - 1],
        **(_formula_status(workspace) if playback.runs else _NO_FORMULA),
    }


def _formula_status(workspace: Workspace) -> Data:
    run, playback = workspace.run, workspace.playback
    cnf, name = run.problem.cnf, run.problem.title
    solver = shortened(solver_title(run.spec.solver), 14, 110)
    tabs, finished = workspace.tabs(), playback.finished
    refuted = finished and not run.player.state.verdict
    solvers = " vs ".join(other.spec.solver for other in playback.runs)
    where = "Replay" if run.replay else "Remote" if workspace.chosen.service else "Solver"
    where = "Practice" if run.practice else where
    return {
        "title": f"{name} · {solvers} · {state_words(playback)} — ViskaSAT",
        "file": abridged(name, 15, 210 if workspace.roomy else 130),
        "size": f"{count_of(cnf.num_vars, 'variable')} · {count_of(cnf.num_clauses, 'clause')}",
        "solver": "Comparing" if workspace.comparing else f"{where}: " * workspace.roomy + solver,
        "techniques": _techniques(workspace),
        "tabs": [[TABS[tab], tab == workspace.tab] for tab in tabs],
        "algorithm": "Algorithm" if run.spec.solver in SOLVERS and not run.concealed else "",
        "tab": TABS[workspace.tab],
        "can-fit": workspace.tab not in ("board", "profile"),
        "colouring": _colouring(workspace),
        "filter": FILTERS[run.clauses.query.filter],
        "search": run.clauses.query.search,
        "side": _SIDE_TITLES[workspace.side_view()],
        "run": f"Run ({stops})" if (stops := len(run.player.breakpoints)) else "Run",
        "finished": finished,
        "blame": {"unasked": "Why?", "asked": "Why?", "found": "Shrink"}.get(run.blame, "")
        if refuted
        else "",
        "next-model": restricting.has_model(workspace),
        "no-transport": run.practice is not None and not workspace.roomy,
        "practising": run.practice is not None,
        "single": not workspace.comparing,
        "comparing": workspace.comparing,
        **{
            f"tree-{index}": playback.runs[index].title if index < len(playback.runs) else ""
            for index in range(3)
        },
        **({"state": "Finished at step"} if finished else {}),
    }


def _techniques(workspace: Workspace) -> str:
    """The button says how many are off that `solve` has on."""
    spec = workspace.run.spec
    if spec.solver != "cdcl" or workspace.comparing or not workspace.roomy:
        return "Techniques"
    usual = settings(SolverSpec())
    off = sum(
        usual.get(name) != choice in ("off", "none") for name, choice in spec.switches.items()
    )
    return f"Techniques ({off} off)" if off else "Techniques"


def _colouring(workspace: Workspace) -> str:
    if workspace.tab != "variables":
        return ""
    return COLOURINGS[groups.colouring(workspace)]
