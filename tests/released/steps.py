"""A digest of the steps of each solver and preset. `steps.json` is what the release gave."""

import hashlib
import io
from contextlib import redirect_stdout

from tests.released.stored import SAMPLES
from viska_sat.cli.main import main

PRESETS = "plain scores restarts minimisation deletion glucose target elimination"
OPTIONS = [
    "--solver dpll",
    "--solver dpll --pure-literals --backjumping",
    "--solver simple-cdcl",
    "--solver simple-cdcl --decide 3,-1",
    *(f"--preset {preset} --watch-moves" for preset in PRESETS.split()),
    "--preset target --decisions vsids-literals --deletion size --restarts geometric --seed 3",
]


def digest(options):
    printed = io.StringIO()
    with redirect_stdout(printed):
        for name in ("puzzle-v1-pigeons.cnf", "puzzle-v1-queens.cnf", "random.cnf"):
            assert main(["trace", str(SAMPLES / name), *options.split()]) == 0
    return hashlib.sha256(printed.getvalue().encode()).hexdigest()[:16]
