"""The one table of techniques. It yields the options, the window's menu and the tested pairs."""

from collections.abc import Mapping
from typing import NamedTuple

from viska_sat.errors import ViskaError
from viska_sat.solvers.spec import SolverSpec

ON_OFF = ("on", "off")


class SwitchError(ViskaError, ValueError):
    """A switch or a choice that the solver does not have."""


class Switch(NamedTuple):
    name: str
    solver: str
    title: str
    choices: tuple[str, ...]
    default: str
    sentence: str
    #: A (switch, choice) without which this one has no effect. Any combination is allowed.
    needs: tuple[str, str] | None = None


class Preset(NamedTuple):
    title: str
    switches: Mapping[str, str]


SWITCHES: tuple[Switch, ...] = (
    Switch(
        "pure-literals", "dpll", "Pure literals", ON_OFF, "off",
        "A variable with one sign only in the open clauses takes that sign, with no decision.",
    ),
    Switch(
        "backjumping", "dpll", "Backjumping", ON_OFF, "off",
        "A decision that had no part in a failure is undone without trying its other value.",
    ),
    Switch(
        "decisions", "cdcl", "Decisions", ("ordered", "vsids-literals", "vsids", "evsids"),
        "evsids",
        "Decide the lowest variable, or the one with the top score. Conflicts raise the scores "
        "of the learnt clause (vsids) or of all that the analysis met (evsids).",
    ),
    Switch(
        "phases", "cdcl", "Phases", ("fixed", "saved", "target"), "target",
        "A decision tries true, or the value that the variable last had, or its value on the "
        "longest trail that had no conflict.",
    ),
    Switch(
        "rephasing", "cdcl", "Rephasing", ON_OFF, "on",
        "Now and then all preferred values are replaced, to search somewhere else.",
        needs=("phases", "target"),
    ),
    Switch(
        "local-search", "cdcl", "Local search", ON_OFF, "on",
        "A random walk flips variables of false clauses, and its best values become preferred.",
        needs=("rephasing", "on"),
    ),
    Switch(
        "minimisation", "cdcl", "Minimisation", ("none", "basic", "recursive"), "recursive",
        "A learnt clause loses the literals that its others imply, directly or through a chain.",
    ),
    Switch(
        "restarts", "cdcl", "Restarts", ("none", "geometric", "luby", "glucose", "alternating"),
        "alternating",
        "Undo the decisions but keep what was learnt: at doubling intervals, by Luby's sequence, "
        "when recent clauses have a high LBD (glucose), or by the last two in turn.",
    ),
    Switch(
        "trail-reuse", "cdcl", "Trail reuse", ON_OFF, "on",
        "A restart keeps the decisions that would be taken again anyway.",
    ),
    Switch(
        "deletion", "cdcl", "Clause deletion", ("none", "size", "lbd"), "lbd",
        "Learnt clauses slow propagation, so the long ones go, or the unused ones with a high LBD.",
    ),
    Switch(
        "root-simplification", "cdcl", "Level-0 simplification", ON_OFF, "on",
        "Values at level 0 are final: clauses that they satisfy go, and so do false literals.",
    ),
    Switch(
        "subsumption", "cdcl", "Subsumption", ON_OFF, "on",
        "A clause that contains another goes; if one sign differs, it loses that literal instead.",
    ),
    Switch(
        "elimination", "cdcl", "Variable elimination", ON_OFF, "on",
        "A variable's clauses are replaced by their resolvents, if that makes few enough.",
    ),
    Switch(
        "vivification", "cdcl", "Vivification", ON_OFF, "on",
        "A clause's literals are assumed false in turn; if propagation fails early, it shortens.",
    ),
    Switch(
        "watch-moves", "cdcl", "Show watch moves", ON_OFF, "off",
        "Each move of a watch to another literal is a step. The search itself does not change.",
    ),
)  # fmt: skip

_PLAIN = {
    "decisions": "ordered",
    "phases": "fixed",
    "minimisation": "none",
    "restarts": "none",
    "trail-reuse": "off",
    "deletion": "none",
    "root-simplification": "off",
    "subsumption": "off",
    "elimination": "off",
    "vivification": "off",
}

# Each rung puts these switches back to their defaults, or sets them as given.
_RUNGS: tuple[tuple[str, str, Mapping[str, str | None]], ...] = (
    ("plain", "Plain CDCL", {}),
    ("scores", "+ scores", {"decisions": None}),
    ("restarts", "+ restarts, saved phases", {"restarts": "luby", "phases": "saved"}),
    ("minimisation", "+ minimisation", {"minimisation": None}),
    ("deletion", "+ clause deletion", {"deletion": None, "root-simplification": None}),
    ("glucose", "+ glucose restarts, trail reuse", {"restarts": "glucose", "trail-reuse": None}),
    ("target", "+ target phases, local search", {"restarts": None, "phases": None}),
    ("elimination", "+ subsumption, elimination", {"subsumption": None, "elimination": None}),
    ("everything", "+ vivification: everything", {"vivification": None}),
)


def _ladder() -> dict[str, Preset]:
    presets, switches = {}, _PLAIN
    for name, title, changes in _RUNGS:
        switches = {key: choice for key, choice in {**switches, **changes}.items() if choice}
        presets[name] = Preset(title, switches)
    return presets


#: The rungs of the ladder, from plain CDCL up. Each lists what differs from the defaults.
PRESETS: Mapping[str, Preset] = _ladder()

#: Preprocessing would solve a small example before the search begins.
WINDOW_SWITCHES: Mapping[str, str] = {
    "root-simplification": "off",
    "subsumption": "off",
    "elimination": "off",
    "watch-moves": "on",
}


def settings(spec: SolverSpec) -> dict[str, str]:
    """The choice for every switch of the spec's solver, with defaults filled in."""
    known = {switch.name: switch for switch in SWITCHES}
    for name, choice in spec.switches.items():
        if name not in known:
            raise SwitchError(f"there is no switch {name!r:.60}; there are {', '.join(known)}")
        switch = known[name]
        if switch.solver != spec.solver:
            raise SwitchError(f"{name} is a switch of {switch.solver}, not of {spec.solver}")
        if choice not in switch.choices:
            choices = ", ".join(switch.choices)
            raise SwitchError(f"{name} cannot be {choice!r:.60}; the choices are {choices}")
    return {
        switch.name: spec.switches.get(switch.name, switch.default)
        for switch in SWITCHES
        if switch.solver == spec.solver
    }
