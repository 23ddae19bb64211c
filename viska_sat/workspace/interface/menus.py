"""The menus, made afresh each time that one opens."""

from __future__ import annotations

import os
from collections.abc import Callable
from functools import partial

from viska_sat.drawing.lettering import count_of
from viska_sat.solvers.catalogue import SOLVERS, solver_title
from viska_sat.state.breakpoints import Breakpoint
from viska_sat.systems.keyboard import as_labelled
from viska_sat.views.clauses.query import FILTERS
from viska_sat.workspace.actions import branching, groups, opening, pointing, restricting
from viska_sat.workspace.actions.lessons import open_lesson
from viska_sat.workspace.interface import forms
from viska_sat.workspace.interface.commands import COMMANDS
from viska_sat.workspace.prompts import Form, Item
from viska_sat.workspace.request import TABS
from viska_sat.workspace.run import Run
from viska_sat.workspace.workspace import Workspace

RULE = Item()


def _command(workspace: Workspace, label: str, name: str, checked: bool | None = None) -> Item:
    return Item(as_labelled(label), partial(COMMANDS[name], workspace), checked)


def _form(workspace: Workspace, label: str, make: Callable[[Workspace], Form]) -> Item:
    return Item(f"{label}…", lambda: workspace.prompts.ask_form(make(workspace)))


def _solver(workspace: Workspace) -> list[Item]:
    run, alone = workspace.run, not workspace.comparing
    items = [
        Item(
            title,
            partial(
                opening.rerun, workspace, opening.like_the_run(workspace, opening.window_spec(name))
            ),
            alone and not run.replay and name == run.spec.solver,
        )
        for name, title in SOLVERS.items()
    ]
    if own := workspace.chosen.own_spec:
        label = f"{solver_title(own.solver)[:40]}, read again from its file"
        chosen = alone and not run.replay and own.solver == run.spec.solver
        items.append(Item(label, partial(opening.rerun, workspace, own), chosen))
    items += [RULE, _form(workspace, "Compare side by side", forms.comparison)]
    if not alone:
        items.append(Item("Stop comparing", partial(opening.stop_comparing, workspace)))
    play_proof = partial(opening.open_proof, workspace)
    items += [
        Item(
            "Play a DRAT proof…",
            partial(workspace.prompts.ask_file, "Play a proof of this formula", play_proof),
        ),
        _form(workspace, "Connect to a service", forms.connection),
    ]
    if workspace.chosen.service is not None:
        label = f"Disconnect from {workspace.chosen.service.address}"
        items.append(Item(label, partial(opening.use_service, workspace, None)))
    return items


def _examples(workspace: Workspace) -> list[Item]:
    from viska_sat.course.examples import examples
    from viska_sat.course.lessons import lessons
    from viska_sat.formula.puzzles.catalogue import KINDS

    return [
        Item("Lessons"),
        *(
            Item(
                f"{number}. {lesson.title}",
                partial(open_lesson, workspace, lesson),
                hint=lesson.summary,
            )
            for number, lesson in enumerate(lessons(), 1)
        ),
        Item("Examples"),
        *(
            Item(
                f"{example.title}  ({solver_title(example.spec.solver)})",
                partial(opening.open_example, workspace, example),
                hint=example.watch_for,
            )
            for example in examples()
        ),
        RULE,
        Item(
            "Generate",
            children=[
                _form(workspace, kind.title, partial(forms.puzzle, kind=name))
                for name, kind in KINDS.items()
            ],
        ),
    ]


def _recent(workspace: Workspace) -> list[Item]:
    return [
        Item("Recent files"),
        *(
            Item(
                os.path.basename(path)[:60], partial(opening.open_file, workspace, path), hint=path
            )
            for path in workspace.settings.recent
        ),
        RULE,
        Item("Forget these", partial(workspace.settings.change, recent=[])),
    ]


def _tabs(workspace: Workspace) -> list[Item]:
    return [
        _command(workspace, f"{TABS[tab]}  ({key})", f"tab-{key}", tab == workspace.tab)
        for key, tab in enumerate(workspace.tabs(), 1)
    ]


def _run(workspace: Workspace) -> list[Item]:
    run = workspace.run
    manual = _command(workspace, "Take the decisions myself  (M)", "manual", run.player.manual)
    items = [
        _command(workspace, "Practise: take the steps myself…  (P)", "practise"),
        manual._replace(enabled=branching.can_choose(workspace)),
    ]
    if run.spec.choices and branching.can_choose(workspace):
        forget = partial(opening.rerun, workspace, run.spec._replace(choices=()))
        items.append(Item(f"Forget my {count_of(len(run.spec.choices), 'decision')}", forget))
    assume = _form(workspace, "Assume", restricting.assumptions_form)
    go_on = _command(workspace, "Next model", "next-model")
    items += [
        assume._replace(enabled=restricting.can_restrict(workspace)),
        go_on._replace(enabled=restricting.has_model(workspace)),
    ]
    if run.problem.ruled_out and restricting.can_restrict(workspace):
        items.append(Item("Back to the first model", partial(restricting.first_model, workspace)))
    if len(workspace.branches) > 1:
        items.append(Item("Runs"))
        items += [
            Item(branch.title, partial(branching.switch_to, workspace, branch), branch is run)
            for branch in workspace.branches
        ]
        items.append(Item("Close this run", partial(branching.close_branch, workspace)))
    additions = [
        _form(workspace, label, partial(forms.breakpoint_form, kind=kind))
        for kind, (label, _) in forms.NUMBERED_BREAKPOINTS.items()
    ]
    items += [
        Item("Breakpoints"),
        *(_breakpoint(run, stop) for stop in run.player.breakpoints),
        Item("Add a breakpoint", children=[*pointing.general_breakpoints(run), *additions]),
    ]
    if run.player.breakpoints:
        items.append(Item("Remove all", partial(setattr, run.player, "breakpoints", [])))
    return items


def _breakpoint(run: Run, stop: Breakpoint) -> Item:
    def flip() -> None:
        flipped = stop._replace(enabled=not stop.enabled)
        run.player.breakpoints = [flipped if s == stop else s for s in run.player.breakpoints]

    remove = partial(pointing.toggle_breakpoint, run, stop.kind, stop.number)
    label = stop.describe(run.problem)[:80] + ("" if stop.enabled else "  (off)")
    return Item(label, children=[Item("Enabled", flip, stop.enabled), Item("Remove", remove)])


def _go(workspace: Workspace) -> list[Item]:
    return [
        _command(workspace, "Next decision  (Ctrl+→)", "next-decision"),
        _command(workspace, "Previous decision  (Ctrl+←)", "previous-decision"),
        _command(workspace, "Next conflict  (Shift+→)", "next-conflict"),
        _command(workspace, "Previous conflict  (Shift+←)", "previous-conflict"),
        _command(workspace, "Next restart  (PgDn)", "next-restart"),
        _command(workspace, "Previous restart  (PgUp)", "previous-restart"),
        RULE,
        _command(workspace, "A conflict or step by number…  (G)", "go-to"),
        _command(workspace, "The start  (Home)", "reset"),
        _command(workspace, "The end  (End)", "end"),
    ]


def _export(workspace: Workspace) -> list[Item]:
    from viska_sat.views.export.catalogue import EXPORTS, FORMATS
    from viska_sat.workspace.actions.exporting import ask_to_export

    def entry(key: str) -> Item:
        title, formats, _ = EXPORTS[key]
        choices = [
            Item(f"{FORMATS[name].title}…", partial(ask_to_export, workspace, key, name))
            for name in formats
        ]
        return (
            Item(title, children=choices) if choices[1:] else choices[0]._replace(label=f"{title}…")
        )

    absent = {
        "comparison": not workspace.comparing,
        "groups": "profile" not in workspace.tabs(),
        "blame": not (workspace.playback.finished and workspace.run.blamed),
    }
    tables = [
        key for key, table in EXPORTS.items() if "markdown" in table.formats and not absent.get(key)
    ]
    return [
        *(entry(tab) for tab in workspace.tabs() if tab in EXPORTS),
        Item("Tables for slides", children=list(map(entry, tables))),
        entry("page"),
        RULE,
        _command(workspace, "Save the run…  (Ctrl+S)", "save"),
        entry("clauses")._replace(label="Save the formula as DIMACS…"),
    ]


def _help(workspace: Workspace) -> list[Item]:
    return [
        _command(workspace, "Keys and legend  (F1)", "help"),
        RULE,
        _command(workspace, "Light theme  (T)", "theme", workspace.settings.light),
        _command(workspace, "Label literals x@level", "levels", workspace.chosen.shows_levels),
        _command(workspace, "Larger  (Ctrl +)", "larger"),
        _command(workspace, "Smaller  (Ctrl −)", "smaller"),
        _command(workspace, "Usual size and panels  (Ctrl 0)", "usual-size"),
    ]


def _filter(workspace: Workspace) -> list[Item]:
    view = workspace.run.clauses

    def choose(name: str) -> None:
        view.query = view.query._replace(filter=name)

    return [
        Item(title, partial(choose, name), name == view.query.filter)
        for name, title in FILTERS.items()
        if name != "blamed" or workspace.run.blamed
    ]


MENUS: dict[str, Callable[[Workspace], list[Item]]] = {
    "solver": _solver,
    "examples": _examples,
    "recent": _recent,
    "tabs": _tabs,
    "colouring": groups.colouring_menu,
    "run": _run,
    "go": _go,
    "export": _export,
    "help": _help,
    "filter": _filter,
}
