"""A job's version says which techniques it may use, and so which events its run may hold.

Version 1 is the first release's: a technique that came later is off unless the job names it.
"""

from viska_sat.solvers.spec import SolverSpec
from viska_sat.solvers.switches import RELEASED_SWITCHES


def later_techniques(spec: SolverSpec) -> list[str]:
    """Those in use that version 1 lacks. They are on by default."""
    later = RELEASED_SWITCHES if spec.solver == "cdcl" else {}
    return [name for name, off in later.items() if spec.switches.get(name) != off]


def as_written(spec: SolverSpec) -> tuple[int, dict[str, str]]:
    """The lowest version that can hold the job, and its switches in that version."""
    if later_techniques(spec):
        return 2, dict(spec.switches)
    unknown = RELEASED_SWITCHES if spec.solver == "cdcl" else {}
    return 1, {name: choice for name, choice in spec.switches.items() if name not in unknown}


def in_version_1(spec: SolverSpec) -> SolverSpec:
    """With the defaults of version 1 spelt out."""
    if spec.solver != "cdcl":
        return spec
    return spec._replace(switches={**RELEASED_SWITCHES, **spec.switches})
