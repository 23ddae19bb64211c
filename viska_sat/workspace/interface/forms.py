"""The forms: techniques, puzzles, comparing, connecting, and places to go or to stop."""

from collections.abc import Mapping

from viska_sat.drawing.palette import Ink
from viska_sat.errors import ViskaError
from viska_sat.formula.reading import Reading
from viska_sat.solvers.catalogue import SOLVERS, solver_title
from viska_sat.solvers.spec import SolverSpec
from viska_sat.solvers.switches import PRESETS, WINDOW_SWITCHES, settings, switches_of
from viska_sat.workspace.actions import opening, pointing
from viska_sat.workspace.chosen import Service
from viska_sat.workspace.messages import Notice
from viska_sat.workspace.prompts import Field, Form
from viska_sat.workspace.workspace import Workspace

Values = Mapping[str, str]
_OWN_MIX = "Your own mix"
_NOBODY = "None"


def whole_number(text: str, what: str, least: int = 0) -> int:
    digits = "".join(text.split()).replace(",", "").replace("_", "")
    if not (digits.isascii() and digits.isdigit() and len(digits) <= 18 and int(digits) >= least):
        raise ViskaError(f"{what} must be a whole number from {least} up, not {text[:40]!r}")
    return int(digits)


def techniques(workspace: Workspace) -> Form:
    spec = workspace.run.runnable_spec
    switches = list(switches_of(spec.solver).values())
    if not switches:
        return Form(
            "Techniques",
            (),
            lambda _: opening.rerun(workspace, opening.window_spec("cdcl")),
            "Switch to CDCL",
            f"{solver_title(spec.solver)} has no switches. CDCL has one for each "
            "technique of a modern solver.",
        )
    chosen = settings(spec)
    presets = {preset.title: preset.switches for preset in PRESETS.values()}
    presets = {
        title if switches else f"{title}, as in `solve`": switches
        for title, switches in presets.items()
    }
    presets["As the window starts"] = WINDOW_SWITCHES
    fields = [
        Field(
            switch.name,
            switch.title,
            chosen[switch.name],
            switch.kind,
            switch.sentence,
            switch.choices,
        )
        for switch in switches
    ]
    rung = _OWN_MIX
    if spec.solver == "cdcl":
        alike = (title for title in presets if _searches_as(chosen, presets[title]))
        rung = next(alike, _OWN_MIX)
        choices = list(dict.fromkeys([*presets, rung]))
        help_text = "Each rung adds to the one before."
        fields.insert(0, Field("preset", "Preset", rung, "choice", help_text, choices))

    def submit(values: Values) -> None:
        wanted = {switch.name: values[switch.name] for switch in switches}
        if values.get("preset", rung) not in (rung, _OWN_MIX):
            wanted = {**presets[values["preset"]], "watch-moves": values["watch-moves"]}
        usual = settings(SolverSpec(spec.solver))
        changed = {name: choice for name, choice in wanted.items() if choice != usual[name]}
        opening.rerun(workspace, spec._replace(switches=changed))

    return Form("Techniques", fields, submit, "", "A change starts the run again.")


def _searches_as(chosen: Values, switches: Values) -> bool:
    others = settings(SolverSpec("cdcl", switches))
    return all(chosen[name] == others[name] for name in others if name != "watch-moves")


def puzzle(workspace: Workspace, kind: str) -> Form:
    from viska_sat.formula.puzzles.catalogue import KINDS, generate

    def submit(values: Values) -> None:
        workspace.tasks.start(
            "Generating",
            lambda _: generate(kind, values),
            lambda problem: opening.show_problem(workspace, problem),
        )

    fields = [
        Field(field.name, field.label, field.default, field.form, field.help)
        for field in KINDS[kind].fields
    ]
    return Form(KINDS[kind].title, fields, submit, "Generate")


def colours(workspace: Workspace) -> Form:
    path = workspace.source.path

    def submit(values: Values) -> None:
        count = whole_number(values["colours"], "the number of colours", 1)
        opening.open_file(workspace, path, reading=Reading(colours=count))

    return Form(
        "Colour the graph", [Field("colours", "Colours", str(opening.USUAL_COLOURS))], submit
    )


def comparison(workspace: Workspace) -> Form:
    contenders = {title: opening.window_spec(name) for name, title in SOLVERS.items()}
    for solver in ("dpll", "simple-cdcl"):
        for switch in switches_of(solver).values():
            for choice in switch.choices:
                what = switch.title.lower() + ("" if choice == "on" else f": {choice}")
                if choice != switch.default:
                    contenders[f"{SOLVERS[solver]} + {what}"] = SolverSpec(
                        solver, {switch.name: choice}
                    )
    for preset in PRESETS.values():
        title = f"CDCL {preset.title}" if preset.title.startswith("+") else preset.title
        contenders[title] = SolverSpec("cdcl", preset.switches)
    if own := workspace.chosen.own_spec:
        contenders[f"Your {solver_title(own.solver)[:40]}"] = own
    contenders = {title: opening.like_the_run(workspace, it) for title, it in contenders.items()}
    current = workspace.run.runnable_spec
    if current not in contenders.values():
        contenders[f"{solver_title(current.solver)}, as it is set now"] = current

    def submit(values: Values) -> None:
        titles = [title for title in values.values() if title != _NOBODY]
        opening.compare(workspace, [(title, contenders[title]) for title in titles])

    names = list(contenders)
    fields = [
        Field("first", "First", SOLVERS["dpll"], "choice", choices=names),
        Field("second", "Second", SOLVERS["simple-cdcl"], "choice", choices=names),
        Field("third", "Third", _NOBODY, "choice", choices=[_NOBODY, *names]),
    ]
    note = "They solve the open formula side by side, under one pause key."
    return Form("Compare solvers", fields, submit, "Compare", note)


def connection(workspace: Workspace) -> Form:
    def submit(values: Values) -> None:
        from viska_sat.runner.service.addresses import parse_address

        service = Service(values["address"].strip(), values["token"].strip() or None)
        parse_address(service.address)
        opening.use_service(workspace, service)

    address = workspace.chosen.service.address if workspace.chosen.service else ""
    fields = [
        Field("address", "Address", address, help="HOST:PORT, as `viska-sat serve` printed it."),
        Field("token", "Token", kind="secret", help="Leave it empty for a service of your own."),
    ]
    return Form("Run the solver in a service", fields, submit, "Connect")


def destination(workspace: Workspace) -> Form:
    def submit(values: Values) -> None:
        if values["unit"] == "Step":
            workspace.playback.seek(whole_number(values["number"], "the step"))
        else:
            workspace.playback.seek_conflict(whole_number(values["number"], "the conflict", 1))

    fields = [
        Field("number", "Number"),
        Field("unit", "Counting", "Conflict", "choice", choices=("Conflict", "Step")),
    ]
    return Form("Go to", fields, submit, "Go")


#: For each kind of breakpoint that takes a number: its menu entry, and that number's name.
NUMBERED_BREAKPOINTS = {
    "variable": ("When a variable is assigned", "Variable"),
    "clause": ("When a clause forces or fails", "Clause"),
    "learnt-size": ("On a short learnt clause", "Most literals"),
    "level": ("On reaching a level", "Level"),
    "conflict-number": ("At a conflict number", "Conflict"),
}


def breakpoint_form(workspace: Workspace, kind: str) -> Form:
    title, label = NUMBERED_BREAKPOINTS[kind]

    def submit(values: Values) -> None:
        run, text = workspace.run, values["number"].strip()
        if kind == "variable":
            number = abs(run.problem.literal_named(text))
            if warning := run.problem.number_warning(text):
                workspace.messages.notice = Notice(warning, Ink.DECISION)
        else:
            number = whole_number(text.removeprefix("c" * (kind == "clause")), f"“{label}”", 1)
        pointing.toggle_breakpoint(run, kind, number - (kind == "clause"), keep=True)

    return Form(f"Break {title[0].lower()}{title[1:]}", [Field("number", label)], submit, "Add")
