"""From a solver's name in a bench, such as `dpll --backjumping` or `minisat`, to its command."""

import os
import shutil
import sys
from importlib.util import find_spec

from viska_sat.errors import ViskaError
from viska_sat.solvers.catalogue import SOLVERS, is_own_solver
from viska_sat.solvers.switches import PRESETS
from viska_sat.systems.terminal import split_command

PEERS = ("minisat", "minisat -no-pre", "cadical", "kissat")
#: In a command, these stand for the formula's file and for a scratch file to write a proof to.
FORMULA, PROOF = "{}", "{proof}"
_WITH_PROOF = "+proof"


def words_of(solver: str) -> list[str]:
    try:
        words = split_command(solver)
    except ValueError as error:
        raise ViskaError(f"cannot read the command {solver!r}: {error}") from None
    if not words:
        raise ViskaError("a solver's name is empty")
    return words


def solve_options(solver: str) -> list[str] | None:
    """The options of `viska-sat solve` that the name stands for; None for an outside solver."""
    first, *rest = words_of(solver)
    if _WITH_PROOF in rest:
        rest.remove(_WITH_PROOF)
        rest += ["--proof", PROOF]
    if first in PRESETS:
        return ["--preset", first, *rest]
    return ["--solver", first, *rest] if first in SOLVERS or is_own_solver(first) else None


def with_proof(solver: str) -> str | None:
    """The same solver writing a proof, if it is our `cdcl`."""
    words = words_of(solver)
    can_prove = words[0] == "cdcl" or words[0] in PRESETS
    return f"{solver} {_WITH_PROOF}" if can_prove and _WITH_PROOF not in words else None


def command(solver: str, formula: str, proof: str) -> list[str]:
    """The command on this machine, which need not be the one where the bench was started."""
    words = words_of(solver)
    if (options := solve_options(solver)) is not None:
        script = os.path.join(os.path.dirname(sys.executable), "viska-sat")
        ours = [script] if os.access(script, os.X_OK) else [sys.executable, "-m", "viska_sat"]
        words = [*ours, "solve", FORMULA, *options]
    elif program := shutil.which(os.path.expanduser(words[0])):
        words[0] = program
    elif words == ["kissat"] and find_spec("pysat"):
        words = [sys.executable, "-m", "viska_sat.bench.kissat"]
    else:
        raise ViskaError(
            f"{words[0]!r} is no solver of ours ({', '.join(SOLVERS)}), no preset and no program "
            "on the PATH"
            + ("; `pip install python-sat` provides it" if words == ["kissat"] else "")
        )
    if not any(FORMULA in word for word in words):
        words.append(FORMULA)
    return [word.replace(PROOF, proof).replace(FORMULA, formula) for word in words]
