"""The options that choose a solver and its switches."""

import argparse
from collections.abc import Sequence

from viska_sat.errors import ViskaError
from viska_sat.events.choice import Choice
from viska_sat.solvers.catalogue import SOLVERS, check_solver_name, is_own_solver
from viska_sat.solvers.spec import SolverSpec
from viska_sat.solvers.switches import PRESETS, SWITCHES, WINDOW_SWITCHES, settings

_TOGGLES = {f"--{switch.name}" for switch in SWITCHES if set(switch.choices) == {"on", "off"}}


def normalised(words: Sequence[str]) -> list[str]:
    """Respell what argparse would misread: `--decide -1,3`, and `on` or `off` after a switch."""
    result: list[str] = []
    for word in words:
        previous = result[-1] if result else ""
        option, _, value = word.partition("=")
        if previous == "--decide" or (previous in _TOGGLES and word in ("on", "off")):
            option, value = result.pop(), word
            word = f"{option}={value}"
        if option in _TOGGLES and value in ("on", "off"):
            word = option if value == "on" else f"--no-{option[2:]}"
        result.append(word)
    return result


def add_solver_arguments(parser: argparse.ArgumentParser, *, default: str) -> None:
    """`args.solver` stays None unless it is given; `spec_from` fills in the default."""
    parser.set_defaults(default_solver=default)
    group = parser.add_argument_group("solver")
    group.add_argument(
        "--solver",
        metavar="S",
        help=f"{', '.join(SOLVERS)}, or your own as FILE.py:Class (default: {default})",
    )
    group.add_argument(
        "--preset",
        choices=PRESETS,
        metavar="P",
        help=f"a set of cdcl's switches: {', '.join(PRESETS)}",
    )
    group.add_argument("--seed", type=int, default=0, metavar="N", help="for cdcl's random choices")
    group.add_argument(
        "--decide",
        type=_choices,
        default=(),
        metavar="3,-1,5",
        help="fix the first decisions",
    )
    groups = {
        solver: parser.add_argument_group(f"switches of {solver}")
        for solver in dict.fromkeys(switch.solver for switch in SWITCHES)
    }
    for switch in SWITCHES:
        option, add = f"--{switch.name}", groups[switch.solver].add_argument
        sentence = switch.sentence.replace("%", "%%")
        if option in _TOGGLES:
            add(option, dest=option, action=argparse.BooleanOptionalAction, help=sentence)
        else:
            add(option, dest=option, choices=switch.choices, help=sentence)


def spec_from(args: argparse.Namespace) -> SolverSpec:
    """A preset or a switch implies its solver.

    `solve` starts cdcl with everything on. Commands that show a run start it as the window does,
    so that a step's number means the same in all of them.
    """
    given: dict[str, str] = {}
    solver = args.solver or ("cdcl" if args.preset else None)
    if solver is not None:
        check_solver_name(solver)
    if args.preset and solver != "cdcl":
        raise ViskaError(f"--preset is for cdcl, not {solver}")
    for switch in SWITCHES:
        value = getattr(args, f"--{switch.name}")
        if value is not None:
            given[switch.name] = ("off", "on")[value] if isinstance(value, bool) else value
            solver = solver or switch.solver
            if solver != switch.solver:
                raise ViskaError(f"--{switch.name} is a switch of {switch.solver}, not {solver}")
    solver = solver or args.default_solver
    if args.preset:
        given = {**PRESETS[args.preset].switches, **given}
    elif solver == "cdcl" and getattr(args, "command", "") != "solve":
        given = {**WINDOW_SWITCHES, **given}
    spec = SolverSpec(solver, given, args.seed, args.decide)
    if not is_own_solver(solver):
        settings(spec)
    return spec


def _choices(text: str) -> tuple[Choice, ...]:
    try:
        literals = [int(word) for word in text.replace("−", "-").replace(",", " ").split()]
    except ValueError:
        literals = []
    if not literals or 0 in literals:
        raise argparse.ArgumentTypeError(f"{text!r} is not a list of literals such as 3,-1,5")
    return tuple(map(Choice, literals))
