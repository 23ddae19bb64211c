"""Proofs also pass `drup`, whose code is extracted from a verified Why3 program."""

import io
import json
import platform
import random
import subprocess
import sys

import pytest

from tests.solvers.cdcl.formulas import SCALE, circuit, miter, pigeons
from tests.solvers.cdcl.test_switch_pairs import any_switches
from viska_sat.events.results import Unsat
from viska_sat.solvers.cdcl.solver import CdclSolver

# In a process of its own, since it brings OCaml's runtime and signal handlers.
CHECK = """
import drup, json, sys
for formula, lemmas in json.load(sys.stdin):
    print(drup.check_proof(formula, lemmas).outcome.name)
"""


def refutation(formula, switches):
    """The checker takes no deletions, repeated literals or tautologies."""
    formula = [sorted(set(c)) for c in formula if not any(-each in c for each in c)]
    proof = io.BytesIO()
    if isinstance(CdclSolver(formula, switches=switches, proof=proof).solve(), Unsat):
        lines = proof.getvalue().decode().splitlines()
        yield formula, [list(map(int, line.split()[:-1])) for line in lines if line[0] != "d"]


@pytest.mark.skipif(
    (sys.platform, platform.machine()) != ("linux", "x86_64"), reason="drup has no other build"
)
@pytest.mark.parametrize("batch", range(SCALE))
def test_the_verified_checker_accepts_the_proofs(batch):
    rng = random.Random(batch)
    cases = []
    for _ in range(8):
        for formula in (miter(rng, 4, 8, 0.5), circuit(rng, 12, 70, 8), pigeons(3)):
            cases += refutation(formula, any_switches(rng))
    assert len(cases) >= 16
    gap = (pigeons(3), [[]])
    text = json.dumps([*cases, gap])
    done = subprocess.run(
        [sys.executable, "-c", CHECK], input=text, text=True, capture_output=True, check=True
    )
    assert done.stdout.split() == ["VALID"] * len(cases) + ["INVALID"]
