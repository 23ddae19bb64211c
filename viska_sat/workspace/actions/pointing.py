"""What pointing at, clicking and right-clicking a literal, a clause, a level or a step does."""

from functools import partial

from viska_sat.drawing.lettering import count_of
from viska_sat.drawing.picture import Target
from viska_sat.events import kinds as events
from viska_sat.state.breakpoints import Breakpoint
from viska_sat.state.search_state import DECISION, PURE, SearchState
from viska_sat.views.view import Selection
from viska_sat.workspace.actions import branching, groups
from viska_sat.workspace.prompts import Item
from viska_sat.workspace.run import Run
from viska_sat.workspace.workspace import Workspace

_LONGEST_CHAIN = 400
_MOST_NAMED = 6


def selection_of(target: Target | None) -> Selection:
    match target:
        case ("literal", literal):
            return Selection(variables=frozenset([abs(literal)]))
        case ("clause", clause_id):
            return Selection(clauses=frozenset([clause_id]))
    return Selection()


def _is_known(state: SearchState, clause_id: int) -> bool:
    return clause_id < state.cnf.num_clauses or state.is_live(clause_id)


def tooltip(run: Run, target: Target) -> str:
    """What it is now, and the part of the typed text that it came from."""
    kind, number = target
    source = ""
    if kind == "literal":
        source = run.problem.source_of_variable(abs(number))
    elif kind == "clause":
        source = run.problem.source_of_clause(number)
    return _described(run, target) + (f"\nFrom {source}" if source else "")


def _described(run: Run, target: Target) -> str:
    state, problem = run.player.state, run.problem
    kind, number = target
    if kind == "literal" and not state.overview:
        if not state.value(number):
            return f"{problem.variable_name(number)} is unassigned."
        true = number * state.value(number)
        return (
            f"{problem.literal_name(true)} holds since level {state.level_of(true)}: "
            f"{_cause(run, true)}. Click to see why; right-click for more."
        )
    if kind == "clause" and _is_known(state, number):
        origin = f" (learnt from conflict {born:,})" if (born := state.born(number)) else ""
        return f"c{number + 1}{origin}: {problem.clause_text(state.clause(number), 40)}"
    return f"Go to {kind} {number:,}" if kind in ("step", "conflict") else ""


def _cause(run: Run, literal: int) -> str:
    reason = run.player.state.reason_of(literal)
    if reason >= 0:
        return f"c{reason + 1} forced it"
    return {DECISION: "it was decided", PURE: "it is pure"}.get(reason, "the formula forces it")


def click(workspace: Workspace, run: Run, target: Target | None) -> None:
    player = run.player
    match target:
        case ("step", step):
            workspace.playback.seek(step)
        case ("conflict", conflict):
            workspace.playback.seek_conflict(conflict)
        case ("literal", literal) if player.awaiting_choice and not player.state.value(literal):
            branching.decide(workspace, literal)
        case ("literal", literal) if not player.state.overview and player.state.value(literal):
            explain(workspace, run, literal)
        case (kind, number) if kind in groups.TARGETS:
            groups.light_up(workspace, run, kind, number)
        case ("clause", clause_id):
            workspace.pin(selection_of(target))
            run.clauses.show(workspace.moment(run), clause_id)
        case _:
            workspace.pin(selection_of(target))


def explain(workspace: Workspace, run: Run, literal: int) -> None:
    """Light up the chain of reasons from an assigned literal back to the decisions."""
    workspace.playback.pause()
    state, name = run.player.state, run.problem.literal_name
    if not state.value(literal):
        return
    true = literal * state.value(literal)
    chain, total = state.cone([true], _LONGEST_CHAIN)
    reasons = [state.reason_of(link) for link in chain]
    decisions = [link for link, why in zip(chain, reasons, strict=True) if why == DECISION]
    clauses = frozenset(reason for reason in reasons if reason >= 0)
    text = f"{name(true)} holds because {_cause(run, true)}."
    if total > len(chain):
        text += f" It rests on {total - 1:,} assignments; the nearest {len(chain) - 1} are lit."
    elif decisions and clauses:
        named = ", ".join(map(name, decisions[:_MOST_NAMED]))
        if len(decisions) > _MOST_NAMED:
            named += f" and {len(decisions) - _MOST_NAMED:,} more"
        text += (
            f" It goes back through {count_of(len(clauses), 'clause')} "
            f"to {count_of(len(decisions), 'decision')}: {named}."
        )
    elif clauses:
        text += " No decision had a part in that."
    workspace.pin(Selection(frozenset(map(abs, chain)), clauses), text)


def toggle_breakpoint(run: Run, kind: str, number: int = 0, keep: bool = False) -> None:
    stops = run.player.breakpoints
    others = [stop for stop in stops if (stop.kind, stop.number) != (kind, number)]
    wanted = keep or len(others) == len(stops)
    run.player.breakpoints = [*others, Breakpoint(kind, number, True)] if wanted else others


def breakpoint_item(run: Run, label: str, kind: str, number: int = 0) -> Item:
    is_set = any((stop.kind, stop.number) == (kind, number) for stop in run.player.breakpoints)
    return Item(label, partial(toggle_breakpoint, run, kind, number), is_set)


def right_click(workspace: Workspace, run: Run, target: Target | None) -> None:
    def while_shown(item: Item) -> Item:
        """A file that was loading may replace the run while its menu is open."""
        action = item.action
        return item._replace(action=lambda: run in workspace.playback.runs and action and action())

    if target and target[0] == "literal":
        # The menu speaks of the literal's value at this step.
        workspace.playback.pause()
    items = [while_shown(item) for item in _context_menu(workspace, run, target)]
    workspace.prompts.ask("menu", items=workspace.prompts.menu(items))


def _context_menu(workspace: Workspace, run: Run, target: Target | None) -> list[Item]:
    state, playback = run.player.state, workspace.playback
    match target:
        case ("literal", literal):
            return _literal_menu(workspace, run, literal)
        case ("clause", clause_id):
            label = f"c{clause_id + 1}"
            items = [
                breakpoint_item(run, f"Break when {label} forces or fails", "clause", clause_id)
            ]
            if _is_known(state, clause_id) and (born := state.born(clause_id)):
                why = f"Why {label}? Go to conflict {born:,}, which made it"
                size = len(state.clause(clause_id))
                short = f"Break on a learnt clause of up to {count_of(size, 'literal')}"
                items.insert(0, Item(why, partial(playback.seek_conflict, born)))
                items.append(breakpoint_item(run, short, "learnt-size", size))
            if clause_id == state.conflict:
                items.append(breakpoint_item(run, "Break on any conflict", "any-conflict"))
            return items
        case ("level", level):
            return [breakpoint_item(run, f"Break on reaching level {level:,}", "level", level)]
        case ("conflict", number):
            return [
                Item(f"Go to conflict {number:,}", partial(playback.seek_conflict, number)),
                breakpoint_item(run, f"Break at conflict {number:,}", "conflict-number", number),
                *general_breakpoints(run),
            ]
    return general_breakpoints(run)


def general_breakpoints(run: Run) -> list[Item]:
    return [
        breakpoint_item(run, "Break on any conflict", "any-conflict"),
        breakpoint_item(run, "Break on a restart", "restart"),
    ]


def _literal_menu(workspace: Workspace, run: Run, literal: int) -> list[Item]:
    state, variable = run.player.state, abs(literal)

    def name(signed: int) -> str:
        return run.problem.literal_name(signed)[:40]

    value = 0 if state.overview else state.value(variable)
    items = []
    if value:
        why = partial(explain, workspace, run, variable)
        items.append(Item(f"Why {name(variable * value)}?", why))
    label = f"Break when {name(variable)} is assigned"
    items.append(breakpoint_item(run, label, "variable", variable))
    if not branching.can_choose(workspace) or state.overview:
        return items
    if run.player.awaiting_choice and not value:
        return [
            Item(f"Decide {name(signed)}", partial(branching.decide, workspace, signed))
            for signed in (variable, -variable)
        ] + items
    if value and state.reason_of(variable * value) == DECISION:
        if not state.is_second_branch(variable * value):
            other = partial(branching.what_if_opposite, workspace, variable * value)
            items.append(Item(f"What if {name(-variable * value)} had been decided?", other))
    elif not value and isinstance(state.last_event, events.Decide):
        items += [
            Item(
                f"What if {name(signed)} had been decided here?",
                partial(branching.what_if, workspace, signed),
            )
            for signed in (variable, -variable)
        ]
    return items
