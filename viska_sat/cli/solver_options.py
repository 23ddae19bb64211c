"""The options that choose a solver and its switches."""

import argparse
import sys
from collections.abc import Mapping, Sequence

from viska_sat.errors import ViskaError
from viska_sat.events.choice import Choice
from viska_sat.formula.problem import Problem
from viska_sat.solvers.catalogue import SOLVERS, check_solver_name, check_spec, is_own_solver
from viska_sat.solvers.naming import literals_named, resolve_names
from viska_sat.solvers.spec import SolverSpec
from viska_sat.solvers.switches import (
    CONVENTIONS,
    PRESETS,
    SWITCHES,
    WINDOW_SWITCHES,
    Switch,
    settings,
    switches_of,
)

_LISTS = ("--decide", "--order", "--assume")
_TOGGLES = {f"--{switch.name}" for switch in SWITCHES if switch.kind == "switch"}


def normalised(words: Sequence[str]) -> list[str]:
    """Respell what argparse would misread: `--decide -1,3`, `--all FILE`, and `--switch off`."""
    result: list[str] = []
    for word in words:
        previous = result[-1] if result else ""
        option, _, value = word.partition("=")
        if previous == "--all" and not word.lstrip("-").replace(",", "").isdigit():
            result[-1] = f"--all={sys.maxsize}"
        if previous in _LISTS or (previous in _TOGGLES and word in ("on", "off")):
            option, value = result.pop(), word
            word = f"{option}={value}"
        if option in _TOGGLES and value in ("on", "off"):
            word = option if value == "on" else f"--no-{option[2:]}"
        result.append(word)
    return result


def add_solver_arguments(
    parser: argparse.ArgumentParser, *, default: str, textbook_only: bool = False
) -> None:
    """`args.solver` stays None unless it is given; `spec_from` fills in the default."""
    parser.set_defaults(default_solver=default, preset=None, seed=0, textbook_only=textbook_only)
    group = parser.add_argument_group("solver")
    solvers = f"{', '.join(SOLVERS)}, or your own as FILE.py:Class"
    if textbook_only:
        solvers = ", ".join(name for name in SOLVERS if name != "cdcl")
    group.add_argument("--solver", metavar="S", help=f"{solvers} (default: {default})")
    if not textbook_only:
        presets = f"a set of cdcl's switches: {', '.join(PRESETS)}"
        group.add_argument("--preset", choices=PRESETS, metavar="P", help=presets)
        group.add_argument("--seed", type=int, metavar="N", help="for cdcl's random choices")
    group.add_argument(
        "--decide",
        type=_some_text,
        metavar="3,-1,5",
        help="fix the first decisions, by number or name",
    )
    by_name: dict[str, list[Switch]] = {}
    for switch in CONVENTIONS + SWITCHES:
        if not (textbook_only and switch.solver == "cdcl"):
            by_name.setdefault(switch.name, []).append(switch)
    textbook = parser.add_argument_group("conventions of the textbook solvers")
    techniques = parser.add_argument_group("switches of cdcl")
    for name, switches in by_name.items():
        option = f"--{name}"
        add = (techniques if switches[0].solver == "cdcl" else textbook).add_argument
        if option in _TOGGLES:
            add(option, dest=option, action=argparse.BooleanOptionalAction, help=_help(switches))
        elif choices := list(dict.fromkeys(it for switch in switches for it in switch.choices)):
            add(option, dest=option, type=str.lower, choices=choices, help=_help(switches))
        else:
            add(option, dest=option, type=_some_text, metavar="5,2,7", help=_help(switches))


def add_assume_argument(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--assume",
        type=_some_text,
        action="append",
        default=[],
        metavar="1,-3",
        help="literals that must be true, by number or name",
    )


def assumptions_for(args: argparse.Namespace, problem: Problem) -> list[int]:
    """Warnings are printed."""
    warnings: list[str] = []
    lists = [literals_named(text, problem, "assume", warnings) for text in args.assume]
    for warning in dict.fromkeys(warnings):
        print(f"warning: {warning}", file=sys.stderr)
    return list(dict.fromkeys(literal for literals in lists for literal in literals))


def _help(switches: list[Switch]) -> str:
    if switches[-1].solver == "cdcl" and len(switches) == 1:
        return switches[0].sentence.replace("%", "%%")
    users: dict[str, list[str]] = {}
    for switch in switches:
        users.setdefault(switch.sentence.replace("%", "%%"), []).append(switch.solver)
    return " ".join(f"[{', '.join(solvers)}] {sentence}" for sentence, solvers in users.items())


def spec_from(args: argparse.Namespace) -> SolverSpec:
    """The spec as far as it is known without the formula; `spec_for` completes it.

    A preset or a switch implies its solver. `solve` starts cdcl with everything on. Commands that
    show a run start it as the window does, so that a step's number means the same in all of them.
    """
    given: dict[str, str] = {}
    for switch in CONVENTIONS + SWITCHES:
        value = getattr(args, f"--{switch.name}", None)
        if value is not None:
            given[switch.name] = ("off", "on")[value] if isinstance(value, bool) else value
    solver = args.solver or ("cdcl" if args.preset else _implied(given, args))
    check_solver_name(solver)
    if args.preset and solver != "cdcl":
        raise ViskaError(f"--preset is for cdcl, not {solver}")
    for name in given:
        if name not in switches_of(solver):
            owners = " and ".join(it for it in SOLVERS if name in switches_of(it))
            raise ViskaError(f"--{name} is a switch of {owners}, not {solver}")
    if args.preset:
        given = {**PRESETS[args.preset].switches, **given}
    elif solver == "cdcl" and getattr(args, "command", "") != "solve":
        given = {**WINDOW_SWITCHES, **given}
    spec = SolverSpec(solver, given, args.seed, _numbered_choices(args.decide or ""))
    if not is_own_solver(solver):
        settings(spec)
    return spec


def spec_for(args: argparse.Namespace, problem: Problem) -> SolverSpec:
    """The spec, checked against the formula, with names resolved. Warnings are printed."""
    spec, warnings = resolve_names(spec_from(args), problem, args.decide or "")
    check_spec(spec, problem.cnf)
    for warning in warnings:
        print(f"warning: {warning}", file=sys.stderr)
    return spec


def options_of(spec: SolverSpec) -> str:
    """The options that give this spec of a textbook solver."""
    words = [f"--solver {spec.solver}", *(f"--{name} {it}" for name, it in spec.switches.items())]
    if spec.choices:
        words.append(f"--decide {','.join(str(choice.literal) for choice in spec.choices)}")
    return " ".join(words)


def has_solver_options(args: argparse.Namespace) -> bool:
    return bool(args.solver or args.decide) or spec_from(args) != SolverSpec(
        args.default_solver, {}
    )


def _implied(given: Mapping[str, str], args: argparse.Namespace) -> str:
    """The first solver that takes all these choices: a technique's own, else the default."""
    owners = [switch.solver for switch in SWITCHES if switch.name in given]
    candidates = [
        *([] if args.textbook_only else owners),
        args.default_solver,
        "simple-cdcl",
        "dpll",
    ]

    def misfits(solver: str) -> int:
        own = switches_of(solver)
        return sum(
            name not in own or choice not in (own[name].choices or [choice])
            for name, choice in given.items()
        )

    return min(candidates, key=misfits)


def _some_text(text: str) -> str:
    if not text.strip(", \t"):
        raise argparse.ArgumentTypeError(f"{text!r} is not a list of literals such as 3,-1,5")
    return text


def _numbered_choices(text: str) -> tuple[Choice, ...]:
    """Empty if there are names, which need the formula."""
    try:
        return tuple(Choice(int(word)) for word in text.replace("−", "-").replace(",", " ").split())
    except ValueError:
        return ()
