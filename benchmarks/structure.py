"""What counting, parity and symmetry buy: each family with them, without them, and with CaDiCaL.

    python -m benchmarks.structure [--limit SECONDS] [FILE …]

Every refutation is made again with a proof, which an outside checker must accept.
"""

import argparse
import io
import random
import time
from pathlib import Path

from pysat.solvers import Cadical195

from tests.solvers.cdcl.checking import check_refutation
from tests.solvers.cdcl.formulas import pigeons
from tests.solvers.structure import families as f
from viska_sat.events.results import Sat
from viska_sat.formula.loading import load
from viska_sat.solvers.cdcl.solver import CdclSolver
from viska_sat.solvers.limits import LimitReached

EVIDENCE = {"counting": "counted_groups", "parity": "xor_constraints", "symmetry": "symmetries"}
PEER_CONFLICTS_PER_TURN = 10_000


def formulas(paths):
    for path in paths:
        cnf = load(path).cnf
        yield Path(path).name, [list(cnf.signed_clause(at)) for at in range(cnf.num_clauses)]
    if not paths:
        rng = random.Random(1)
        yield "20 pigeons", f.shuffled(rng, pigeons(19))
        yield "16 pigeons, sequential", f.shuffled(rng, f.matching(rng, 16, 15, 15, f.sequential))
        yield "mutilated 20 x 20 board", f.shuffled(rng, f.dominoes(20, [(0, 0), (19, 19)]))
        yield "Tseitin, 200 nodes", f.shuffled(rng, f.tseitin(rng, 200, 1))
        yield "7 resting pigeons, 3-CNF", f.shuffled(rng, f.split(f.resting_pigeons(7, 14, 6)))


def ours(clauses, limit, **options):
    solver, start = CdclSolver(clauses, time_limit=limit, **options), time.process_time()
    try:
        result = solver.solve()
    except LimitReached:
        return None, "-", solver
    return result, f"{time.process_time() - start:.2f}", solver


def peer(clauses, limit):
    start = time.process_time()
    with Cadical195(bootstrap_with=clauses) as solver:
        while time.process_time() - start < limit:
            solver.conf_budget(PEER_CONFLICTS_PER_TURN)
            if solver.solve_limited() is not None:
                return f"{time.process_time() - start:.2f}"
    return "-"


def checked(clauses, result, limit):
    if result is None:
        return "-"
    if isinstance(result, Sat):
        model = set(result.assignment.to_dimacs())
        assert all(model.intersection(clause) for clause in clauses)
        return "model"
    proof = io.BytesIO()
    if ours(clauses, 10 * limit, proof=proof)[0] is None:
        return "no proof in time"
    check_refutation(clauses, proof.getvalue().decode())
    return "proof"


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("files", nargs="*")
    parser.add_argument("--limit", type=float, default=30)
    parser.add_argument("--alone", action="store_true", help="leave out the two baselines")
    args = parser.parse_args()
    print("| Formula | Argument | On | Off | CaDiCaL 1.9.5 | Checked |\n" + "| --- " * 6 + "|")
    for name, clauses in formulas(args.files):
        result, seconds, solver = ours(clauses, args.limit)
        used = [switch for switch, count in EVIDENCE.items() if solver.statistics()[count]]
        others = ["", ""]
        if not args.alone:
            off = ours(clauses, args.limit, switches=dict.fromkeys(EVIDENCE, "off"))[1]
            others = [off, peer(clauses, args.limit)]
        row = [name, ", ".join(used), seconds, *others, checked(clauses, result, args.limit)]
        print(f"| {' | '.join(row)} |", flush=True)


if __name__ == "__main__":
    main()
