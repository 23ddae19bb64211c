"""The sheet that a student gets: the formula, the conventions, and how to write the answer."""

from viska_sat.formula.problem import Problem
from viska_sat.solvers.spec import SolverSpec
from viska_sat.solvers.textbook.conventions import conventions_of
from viska_sat.views.export.notation.document import Block, Heading, Paragraph, Table, Words, joined
from viska_sat.views.export.notation.symbols import Symbols

_COLUMNS = 3
_METHODS = {"brute-force": "brute force", "dpll": "DPLL", "simple-cdcl": "CDCL"}
_RULES = {
    "dlis": "the free literal that is in most open clauses (DLIS)",
    "moms": "the free literal that is in most of the shortest open clauses (MOMs)",
    "jeroslow-wang": "the free literal with the highest sum over its open clauses, where one of "
    "size 2 counts 1/4, one of size 3 counts 1/8, and so on (Jeroslow-Wang)",
}
_SCHEMES = {
    "first-uip": "one literal of the current level is left (the first UIP)",
    "last-uip": "the only literal of the current level is that of its decision (the last UIP)",
    "decision": "every literal is that of a decision, so that those of level 0 go too",
}
_DECIDE = "decide -3", "Decide that x₃ is false"
_PROPAGATION = (
    ("propagate 5 c2", "c2 is unit and makes x₅ true; the clause may be left out"),
    ("conflict c4", "c4 is false"),
)
_UNDO = "backtrack 5", "Undo the latest assignment, which is to x₅; a flip is then a decision"
_LINES = {
    "brute-force": (
        _DECIDE,
        ("eval unsatisfied", "The full assignment makes a clause false; else eval satisfied"),
        _UNDO,
    ),
    "dpll": (
        _DECIDE,
        *_PROPAGATION,
        _UNDO,
        ("eval satisfied", "Every variable has a value, and no clause is false"),
    ),
    "simple-cdcl": (
        _DECIDE,
        *_PROPAGATION,
        ("resolve 5 c2 : -1 3", "Resolve with c2, which forced x₅; these lines may be left out"),
        ("learn : -1 3", "Learn ¬x₁ ∨ x₃, which takes the next clause number"),
        ("backtrack-to 1", "Jump back to level 1"),
        ("root-conflict", "The conflict is at level 0"),
    ),
}


def sheet(problem: Problem, spec: SolverSpec) -> list[Block]:
    conventions, lines = conventions_of(spec), list(_LINES[spec.solver])
    if conventions.pure_literals:
        lines.append(("pure -2", "¬x₂ is pure, and is made true"))
    if conventions.backjumping:
        lines.append(("skip 3", "The decision on x₃, just undone, is not flipped"))
    lines.append(("finish SAT", "The end; or finish UNSAT"))
    return [
        *question(problem, spec),
        Heading("Your answer"),
        Paragraph("Write one step on each line. These lines show the form, not the run."),
        Table(("Line", "Meaning"), "ll", lines),
    ]


def question(problem: Problem, spec: SolverSpec) -> list[Block]:
    symbols, cnf = Symbols(problem), problem.cnf
    cells: list[Words] = [symbols.numbered(*clause) for clause in enumerate(cnf.signed_clauses())]
    height = -(-len(cells) // _COLUMNS)
    cells += [""] * (height * _COLUMNS - len(cells))
    return [
        Paragraph(
            f"Find out by {_METHODS[spec.solver]} whether these {cnf.num_clauses} clauses over "
            f"{cnf.num_vars} variables can all be satisfied."
        ),
        Table(("Clauses", "", ""), "l" * _COLUMNS, [cells[row::height] for row in range(height)]),
        Heading("Conventions"),
        *map(Paragraph, _conventions(symbols, spec)),
    ]


def _conventions(symbols: Symbols, spec: SolverSpec) -> list[Words]:
    conventions, told = conventions_of(spec), list[Words]()
    if spec.solver != "brute-force":
        told.append(
            "Decide only when no clause is unit or false. Of such clauses, always take the one "
            "with the lowest number."
        )
    if conventions.pure_literals:
        told.append("Before a decision, make the pure literals true, by their variables' numbers.")
    if spec.choices:
        fixed = joined(", ", ([symbols.literal(choice.literal)] for choice in spec.choices))
        told.append(["First decide ", *fixed, ", passing over any that has a value by then."])
    value, order = "true" if conventions.polarity else "false", list(conventions.order)
    first: Words = "the lowest free variable"
    if order:
        listed = joined(", ", ([symbols.variable(variable)] for variable in order))
        first = ["the first free variable of ", *listed, ", or else the lowest free one"]
    if rule := _RULES.get(conventions.decisions):
        opening = (
            f"Decide {rule}. A clause is open until it is satisfied, and its size is its number "
            "of free literals. In a tie, or if no clause is open, take "
        )
        told.append(joined("", [opening, first, f", and try {value} first."]))
    else:
        told.append(joined("", ["Decide ", first, f", and try {value} first."]))
    if spec.solver == "simple-cdcl":
        told.append(
            "After a conflict, resolve on the clause's latest implied literal until "
            f"{_SCHEMES[conventions.learning]}. Learn that clause, and jump to the highest level "
            "among its other literals, or to 0."
        )
    else:
        skipping = " Skip a decision that had no part in the failure." * conventions.backjumping
        told.append(f"After a failure, flip the latest decision that has a value left.{skipping}")
    told.append("Go on until every variable has a value, or the formula is refuted.")
    return told
