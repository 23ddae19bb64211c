"""The one table of switches. It yields the options, the window's form and the tested pairs."""

from collections.abc import Iterable, Mapping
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
    #: Empty if the switch takes any text.
    choices: tuple[str, ...]
    default: str
    sentence: str
    #: A (switch, choice) without which this one has no effect. Any combination is allowed.
    needs: tuple[str, str] | None = None

    @property
    def kind(self) -> str:
        """How a form asks for it: "switch", "choice" or "text"."""
        return "switch" if self.choices == ON_OFF else "choice" if self.choices else "text"


class Preset(NamedTuple):
    title: str
    switches: Mapping[str, str]


_PURE_LITERALS = Switch(
    "pure-literals", "dpll", "Pure literals", ON_OFF, "off",
    "A variable with one sign only in the open clauses takes that sign, with no decision.",
)  # fmt: skip

#: The techniques. On the command line, each implies its solver.
SWITCHES: tuple[Switch, ...] = (
    _PURE_LITERALS,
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
        "reason-bumping", "cdcl", "Reason bumping", ON_OFF, "on",
        "The variables that forced a learnt clause's literals are bumped too.",
        needs=("decisions", "evsids"),
    ),
    Switch(
        "move-to-front", "cdcl", "Move to front", ON_OFF, "on",
        "While restarts are frequent, scores take turns with a queue that has the latest "
        "conflict's variables in front. The one that learns better clauses gets longer turns.",
        needs=("decisions", "evsids"),
    ),
    Switch(
        "pruning", "cdcl", "Pruning", ON_OFF, "on",
        "A learnt clause goes at once if a newer one is a part of it, or vivification finds it "
        "implied.",
    ),
    Switch(
        "substitution", "cdcl", "Substitution", ON_OFF, "on",
        "If binary clauses make two literals equivalent, one replaces the other everywhere.",
    ),
    Switch(
        "congruence", "cdcl", "Congruence closure", ON_OFF, "on",
        "Two gates of the same kind with the same inputs have equivalent outputs.",
        needs=("substitution", "on"),
    ),
    Switch(
        "sweeping", "cdcl", "Sweeping", ON_OFF, "on",
        "A small solver finds units and equivalent literals in the clauses around each variable.",
        needs=("substitution", "on"),
    ),
    Switch(
        "counting", "cdcl", "Counting", ON_OFF, "on",
        "Refutes a formula whose clauses need more true literals than its at-most-one groups hold.",
    ),
    Switch(
        "parity", "cdcl", "Parity", ON_OFF, "on",
        "Gaussian elimination on the XORs that clauses spell out gives 0 = 1, or solves them.",
    ),
    Switch(
        "symmetry", "cdcl", "Symmetry", ON_OFF, "on",
        "Of a clause's interchangeable literals, one is tried for all. With a proof or fixed "
        "decisions, it is used only if that refutes the formula outright.",
    ),
    Switch(
        "truth-table", "cdcl", "Truth table", ON_OFF, "on",
        "If a few inputs force all other variables, all their values are tried, 512 rows at once. "
        "With a proof, it is used only up to two million rows.",
    ),
    Switch(
        "watch-moves", "cdcl", "Show watch moves", ON_OFF, "off",
        "Each move of a watch to another literal is a step. The search itself does not change.",
    ),
)  # fmt: skip

_POLARITY = Switch(
    "polarity", "", "First value", ("true", "false"), "true",
    "The value that a decision tries first.",
)  # fmt: skip
_ORDER = Switch(
    "order", "", "Order", (), "",
    "These variables come first, by number or name, such as 5,2,7. The others follow by number.",
)  # fmt: skip
_RULE = Switch(
    "decisions", "", "Decisions", ("ordered", "dlis", "moms", "jeroslow-wang"), "ordered",
    "Decide the first free variable, or the literal in most open clauses (dlis), in most of the "
    "shortest ones (moms), or with the highest sum of 2^-size over them (jeroslow-wang).",
)  # fmt: skip
_LEARNING = Switch(
    "learning", "", "Learning", ("first-uip", "last-uip", "decision"), "first-uip",
    "Resolve until one literal of the conflict's level is left (first-uip), until that one is "
    "the level's decision (last-uip), or until every literal is a decision.",
)  # fmt: skip

#: Where courses differ about the textbook solvers.
CONVENTIONS: tuple[Switch, ...] = tuple(
    switch._replace(solver=solver)
    for solver, switches in {
        "simple-cdcl": (_RULE, _POLARITY, _ORDER, _LEARNING, _PURE_LITERALS),
        "dpll": (_RULE, _POLARITY, _ORDER),
        "brute-force": (_POLARITY, _ORDER),
    }.items()
    for switch in switches
)

#: The techniques that the first release lacked. With these off, `cdcl` takes its steps.
RELEASED_SWITCHES: Mapping[str, str] = {
    "reason-bumping": "off",
    "move-to-front": "off",
    "pruning": "off",
    "substitution": "off",
    "congruence": "off",
    "sweeping": "off",
    "counting": "off",
    "parity": "off",
    "symmetry": "off",
    "truth-table": "off",
}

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
    **RELEASED_SWITCHES,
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
    ("vivification", "+ vivification", {"vivification": None}),
    ("reasons", "+ reason bumping", {"reason-bumping": None}),
    ("queue", "+ move to front", {"move-to-front": None}),
    ("pruning", "+ pruning", {"pruning": None}),
    ("substitution", "+ substitution", {"substitution": None}),
    ("congruence", "+ congruence closure", {"congruence": None}),
    ("sweeping", "+ sweeping", {"sweeping": None}),
    ("counting", "+ counting", {"counting": None}),
    ("parity", "+ parity", {"parity": None}),
    ("symmetry", "+ symmetry", {"symmetry": None}),
    ("everything", "+ truth table: everything", {"truth-table": None}),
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
    **RELEASED_SWITCHES,
    "watch-moves": "on",
}


def switches_of(solver: str) -> dict[str, Switch]:
    """All of a solver's switches by name, in the order in which to show them."""
    return {switch.name: switch for switch in CONVENTIONS + SWITCHES if switch.solver == solver}


def settings(spec: SolverSpec) -> dict[str, str]:
    """The choice for every switch of the spec's solver, with defaults filled in."""
    given = spelt(spec.solver, spec.switches)
    return {name: given.get(name, it.default) for name, it in switches_of(spec.solver).items()}


def spelt(solver: str, switches: Mapping[str, object]) -> dict[str, str]:
    """The switches, checked, with Python's booleans and lists spelt as choices."""
    own, result = switches_of(solver), {}
    for name, value in switches.items():
        if name not in own:
            raise _no_such_switch(name, solver)
        result[name] = choice = _spelling(own[name], value)
        if own[name].choices and choice not in own[name].choices:
            choices = ", ".join(own[name].choices)
            raise SwitchError(
                f"{name} cannot be {value!r:.60}; for {solver} the choices are {choices}"
            )
    return result


def _no_such_switch(name: str, solver: str) -> SwitchError:
    if owners := [switch.solver for switch in SWITCHES + CONVENTIONS if switch.name == name]:
        return SwitchError(f"{name} is a switch of {' and '.join(owners)}, not of {solver}")
    known = ", ".join(switches_of(solver)) or "none"
    return SwitchError(f"there is no switch {name!r:.60}; {solver} has {known}")


def _spelling(switch: Switch, value: object) -> str:
    if isinstance(value, str):
        return value
    if not switch.choices:
        items = value if isinstance(value, Iterable) else () if value is None else (value,)
        return ",".join(map(str, items))
    # By its text, since NumPy's booleans are not Python's.
    spellings = {
        "True": ("on", "true", switch.default if "none" in switch.choices else ""),
        "False": ("off", "false", "none"),
    }.get(str(value), ())
    return next((choice for choice in spellings if choice in switch.choices), str(value))


def order_of(text: str) -> tuple[int, ...]:
    """The variables of an `order` whose names have been resolved."""
    words = text.replace(",", " ").split()
    if not all(word.isascii() and word.isdigit() and len(word) < 12 for word in words):
        raise SwitchError(f"the order must be variables' numbers, such as 5,2,7, not {text!r:.60}")
    return tuple(dict.fromkeys(map(int, words)))
