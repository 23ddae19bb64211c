"""Running a solver for a test, and formulas to run it on."""

import random
from pathlib import Path

from pysat.solvers import Minisat22

from viska_sat.events.trace import TraceWriter
from viska_sat.formula.cnf import Cnf
from viska_sat.solvers.catalogue import make_solver
from viska_sat.solvers.spec import SolverSpec

DATA = Path(__file__).parents[2] / "data"
EXAMPLE_SOLVER = f"{Path(__file__).parents[3] / 'examples' / 'my_solver.py'}:MySolver"
DPLL_SPECS = [
    SolverSpec("dpll", {"pure-literals": pure, "backjumping": jump})
    for pure in ("off", "on")
    for jump in ("off", "on")
]


class Events(list):
    handle_event = list.append


def events_of(cnf, spec):
    events = Events()
    result = make_solver(cnf, spec, events).solve()
    assert events[-1].result == result
    return events


def lines_of(cnf, spec):
    return list(map(TraceWriter(cnf.num_clauses).line, events_of(cnf, spec)))


def random_formula(seed, most_variables=12):
    """About half are satisfiable. Some have units, repeats, tautologies or an empty clause."""
    rng = random.Random(seed)
    variables = rng.randint(1, most_variables)
    sizes = rng.choice([[3], [3], [2, 3, 3, 4], [1, 2, 3, 3, 3, 4, 5], [0] + [3] * 60])
    clauses = [
        [rng.choice((1, -1)) * rng.randint(1, variables) for _ in range(rng.choice(sizes))]
        for _ in range(rng.randint(2 * variables, 6 * variables))
    ]
    return Cnf.from_lists(clauses, variables + rng.randint(0, 1))


def is_satisfiable(cnf, assumptions=()):
    with Minisat22() as oracle:
        for clause in cnf.signed_clauses():
            oracle.add_clause(clause)
        return oracle.solve(assumptions)
