"""Each of our solvers as a dozen lines of pseudocode, and the line that a step comes from."""

from collections.abc import Iterator
from typing import NamedTuple

from viska_sat.events import kinds as e
from viska_sat.formula.types import Status
from viska_sat.solvers.spec import SolverSpec
from viska_sat.solvers.switches import SWITCHES
from viska_sat.views.view import Moment


class Line(NamedTuple):
    depth: int
    text: str
    #: What `action_of` calls the steps that this line takes. Empty if it takes none.
    action: str = ""


_DEFAULTS = {(switch.solver, switch.name): switch.default for switch in SWITCHES}
_ACTIONS: dict[type, str] = {
    e.Decide: "decide",
    e.Propagate: "propagate",
    e.Conflict: "conflict",
    e.Backtrack: "undo",
    e.Resolve: "resolve",
    e.LearntClause: "learn",
    e.BacktrackTo: "jump",
    e.RootConflict: "unsat",
    e.PureLiteral: "pure",
    e.BranchSkipped: "skip",
    e.WatchMoved: "watch",
    e.ScoreBumped: "bump",
    e.LiteralMinimised: "minimise",
    e.Restart: "restart",
    e.VariableEliminated: "eliminate",
    e.Rephased: "rephase",
    e.OrderChanged: "reorder",
    e.VariableSubstituted: "substitute",
}
_CAUSES = {
    e.Cause.REDUCTION: "reduce",
    e.Cause.ROOT_VALUES: "simplify",
    e.Cause.SUBSUMPTION: "subsume",
    e.Cause.ELIMINATION: "eliminate",
    e.Cause.VIVIFICATION: "vivify",
    e.Cause.SUBSTITUTION: "substitute",
    e.Cause.CONGRUENCE: "merge",
    e.Cause.SWEEPING: "sweep",
    e.Cause.COUNTING: "count",
    e.Cause.PARITY: "sum",
    e.Cause.SYMMETRY: "mirror",
    e.Cause.TRUTH_TABLE: "tabulate",
    e.Cause.PRUNING: "prune",
}
_RESOLVING = {
    "first-uip": "resolve back to the first UIP",
    "last-uip": "resolve back to the last UIP",
    "decision": "resolve until only decisions are left",
}
_RESTARTING = {
    "geometric": "conflict quota used up: restart",
    "luby": "Luby's quota used up: restart",
    "glucose": "recent LBDs are high: restart",
    "alternating": "high LBDs or quota used up: restart",
}
# The work at level 0 shares one line. Each: its action, its switch, and its wording.
_TIDYING = (
    ("simplify", "root-simplification", "at level 0: drop what is settled"),
    ("subsume", "subsumption", "at level 0: drop what is subsumed"),
    ("eliminate", "elimination", "at level 0: eliminate a variable"),
    ("vivify", "vivification", "at level 0: vivify a clause"),
    ("substitute", "substitution", "at level 0: substitute equal literals"),
    ("merge", "congruence", "at level 0: equate like gates"),
    ("sweep", "sweeping", "at level 0: sweep for equal literals"),
    ("count", "counting", "at level 0: count needs and room"),
    ("sum", "parity", "at level 0: add up XOR constraints"),
    ("mirror", "symmetry", "at level 0: break a symmetry"),
    ("tabulate", "truth-table", "at level 0: try all values of the inputs"),
    ("reorder", "move-to-front", "at level 0: swap scores and queue"),
    ("rephase", "rephasing", "at level 0, now and then: rephase"),
)
_REPEAT = Line(0, "repeat")
_PROPAGATE = Line(1, "while a clause is unit: propagate", "propagate")
_CONFLICT = Line(1, "if a clause is false: conflict", "conflict")
_RULES = {
    "vsids-literals": "the top-scoring free literal",
    "vsids": "the top-scoring free variable",
    "evsids": "the top-scoring free variable",
    "dlis": "the commonest literal (DLIS)",
    "moms": "by the shortest clauses (MOMS)",
    "jeroslow-wang": "by Jeroslow-Wang weight",
}


def choice_of(spec: SolverSpec, switch: str) -> str:
    """A switch's setting, or else the default of a technique."""
    return spec.switches.get(switch) or _DEFAULTS.get((spec.solver, switch), "")


def learning_scheme(spec: SolverSpec) -> str:
    return choice_of(spec, "learning") or "first-uip"


def action_of(moment: Moment) -> str:
    """A word for the last step, such as `decide` or `flip`. Empty if there is no step to tell."""
    state = moment.state
    if state.verdict is not None:
        return "sat" if state.verdict else "unsat"
    match None if state.overview else state.last_event:
        case None:
            return ""
        case e.Decide(idx, assign):
            literal = idx + 1 if assign else -idx - 1
            if state.is_second_branch(literal):
                return "flip"
            used = moment.spec.choices[state.choices_used(True) : state.choices_used(False)]
            return "choose" if any(choice.literal == literal for choice in used) else "decide"
        case e.Eval(result):
            return {Status.SATISFIED: "satisfied", Status.UNSATISFIED: "conflict"}.get(result, "")
        case e.ClauseDerived(cause) | e.StructureFound(cause):
            return _CAUSES.get(cause, "add")
        case e.ClausesDeleted(cause):
            return _CAUSES.get(cause, "delete")
        case event:
            return _ACTIONS.get(type(event), "")


def lines_of(spec: SolverSpec, action: str = "") -> list[Line]:
    """The solver with its switches; empty for one that is not ours. A line that stands for
    several kinds of step is worded for `action`."""
    match spec.solver:
        case "brute-force":
            return list(_brute_force(spec, action))
        case "dpll":
            return list(_dpll(spec, action))
        case "simple-cdcl" | "cdcl":
            return list(_cdcl(spec, action))
        case "proof":
            return [
                Line(0, "for each line of the proof:"),
                Line(1, "a clause: add it", "add"),
                Line(1, "a deletion: remove that clause", "delete"),
                Line(0, "at the empty clause: return UNSAT", "unsat"),
            ]
    return []


def _deciding(depth: int, opening: str, spec: SolverSpec, action: str) -> Line:
    if action == "choose":
        return Line(depth, f"{opening} the literal that you chose", action)
    rule = _RULES.get(choice_of(spec, "decisions"))
    if rule is None:
        rule = "the next in your order" if choice_of(spec, "order") else "the lowest free variable"
        rule += "" if spec.solver == "cdcl" else f", {choice_of(spec, 'polarity') or 'true'}"
    return Line(depth, f"{opening} {rule}", "decide")


def _brute_force(spec: SolverSpec, action: str) -> Iterator[Line]:
    yield _REPEAT
    yield Line(1, "while a variable is free:")
    yield _deciding(2, "decide", spec, action)
    yield Line(1, "if every clause is satisfied:", "satisfied")
    yield Line(2, "return SAT", "sat")
    yield Line(1, "else a clause is false: failure", "conflict")
    yield Line(2, "undo, back to an unflipped decision", "undo")
    yield Line(2, "if there is none: return UNSAT", "unsat")
    yield Line(2, "flip it: decide its other value", "flip")


def _dpll(spec: SolverSpec, action: str) -> Iterator[Line]:
    yield from (_REPEAT, _PROPAGATE, _CONFLICT)
    yield Line(2, "undo, back to an unflipped decision", "undo")
    if choice_of(spec, "backjumping") == "on":
        yield Line(2, "if it had no part: skip it, undo on", "skip")
    yield Line(2, "if there is none: return UNSAT", "unsat")
    yield Line(2, "flip it: decide its other value", "flip")
    yield Line(1, "else")
    if choice_of(spec, "pure-literals") == "on":
        yield Line(2, "while a literal is pure: make it true", "pure")
    yield Line(2, "if all are assigned and satisfied:", "satisfied")
    yield Line(3, "return SAT", "sat")
    yield _deciding(2, "decide", spec, action)


def _cdcl(spec: SolverSpec, action: str) -> Iterator[Line]:
    def uses(switch: str) -> bool:
        unused = ("", "off", "none", "ordered")
        return spec.solver == "cdcl" and choice_of(spec, switch) not in unused

    yield from (_REPEAT, _PROPAGATE)
    if uses("watch-moves"):
        yield Line(2, "a watch turned false: move it", "watch")
    yield _CONFLICT
    yield Line(2, "at level 0: return UNSAT", "unsat")
    yield Line(2, _RESOLVING[learning_scheme(spec)], "resolve")
    if uses("minimisation"):
        yield Line(2, "minimise: drop redundant literals", "minimise")
    yield Line(2, "learn the resulting clause", "learn")
    if uses("decisions"):
        met = choice_of(spec, "decisions") == "evsids"
        yield Line(2, f"bump the scores of {'all those met' if met else 'its literals'}", "bump")
    if action == "prune":
        yield Line(2, "after the jump: prune what it subsumes", "prune")
    else:
        yield Line(2, "backjump to where it is unit", "jump")
    if choice_of(spec, "pure-literals") == "on":
        yield Line(1, "else if a literal is pure: make it true", "pure")
    yield Line(1, "else if all are assigned: return SAT", "sat")
    if uses("restarts"):
        yield Line(1, f"else if {_RESTARTING[choice_of(spec, 'restarts')]}", "restart")
    if uses("deletion"):
        worst = "long" if choice_of(spec, "deletion") == "size" else "high-LBD"
        yield Line(1, f"else if many learnt: delete {worst} ones", "reduce")
    rephases = choice_of(spec, "phases") == "target"
    tidying = {
        name: text
        for name, switch, text in _TIDYING
        if name == action or (uses(switch) and (rephases or name != "rephase"))
    }
    if action in tidying:
        yield Line(1, f"else {tidying[action]}", action)
    elif tidying:
        yield Line(1, "else at level 0, now and then: tidy up")
    yield _deciding(1, "else decide", spec, action)
