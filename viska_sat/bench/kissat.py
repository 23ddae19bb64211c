"""python-sat's Kissat as a command, with SAT Competition output: `python -m ... FILE`."""

import sys

from viska_sat.formula.loading import load


def main(path: str) -> int:
    from pysat.solvers import Solver

    cnf = load(path, names=False).cnf
    with Solver(name="kissat404") as solver:
        for clause in cnf.signed_clauses():
            solver.add_clause(clause)
        if not solver.solve():
            print("s UNSATISFIABLE")
            return 20
        print("s SATISFIABLE\nv", *solver.get_model(), 0)
        return 10


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
