"""Room for the variables that a proof adds, as Kissat's do.

A run's variables are fixed at its start, so the proof is looked through once before it is played.
To every view and recording the added variables are then variables that stand in no given clause.
"""

import os
import re
from collections.abc import Callable, Iterator
from contextlib import suppress

from viska_sat.errors import ViskaError
from viska_sat.formula.cnf import MAX_VARIABLES, Cnf
from viska_sat.formula.origin import Names, with_origin
from viska_sat.formula.problem import Problem
from viska_sat.runner.proofs.drat import MAX_ADDED_VARIABLES, DratReader

_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_NOT_AN_ADDITION = re.compile(rb"[^-0-9\s][^\n]*")


def with_added_variables(
    problem: Problem, path: str, progress: Callable[[float], None] | None = None
) -> Problem:
    """The problem to play this proof on. A fault in the proof is left for the playing to meet."""
    given = problem.cnf.num_vars
    highest = _highest_variable(path, problem.cnf, progress)
    if highest <= given:
        return problem._replace(warnings=())
    cnf = Cnf.from_packed(problem.cnf.literals, problem.cnf.offsets, highest)
    names = {**problem.names, **{new: _name(new) for new in range(given + 1, highest + 1)}}
    if isinstance(problem.names, Names):
        names = with_origin(names, problem.names.origin._replace(cnf=cnf))
    added = _name(highest) if highest == given + 1 else f"{_name(given + 1)} to {_name(highest)}"
    note = f"the formula has {given:,} variables, and the proof adds {added}"
    return Problem(cnf, problem.title, names, "", (note,))


def is_added_by_proof(problem: Problem, literal: int) -> bool:
    return problem.names.get(abs(literal)) == _name(abs(literal))


def _name(variable: int) -> str:
    return f"new{variable}".translate(_SUBSCRIPTS)


def _highest_variable(path: str, cnf: Cnf, progress: Callable[[float], None] | None) -> int:
    """Up to the limit on added variables. A pipe can be read only once, so it is left alone."""
    import numpy as np

    highest, most = 0, min(cnf.num_vars + MAX_ADDED_VARIABLES, MAX_VARIABLES)
    if not os.path.isfile(path):
        return 0
    with suppress(OSError, ViskaError, ValueError), open(path, "rb") as stream:
        roomy = Cnf.from_packed(cnf.literals, cnf.offsets, most)
        next(iter(DratReader(stream, path, roomy)), None)  # Other formats end here.
        stream.seek(0)
        is_binary, pieces = DratReader(stream, path, cnf, os.path.getsize(path), progress).content()
        for piece in _whole_steps(pieces) if is_binary else pieces:
            if is_binary:
                data = np.frombuffer(piece, np.uint8).astype(np.int64)
                starts = np.flatnonzero(np.r_[True, data[:-1] < 0x80])
                place = np.arange(len(data)) - np.repeat(starts, np.diff(starts, append=len(data)))
                numbers = np.add.reduceat((data & 0x7F) << np.minimum(7 * place, 42), starts)
                # What follows a step's 0 is the next one's letter.
                variables = numbers[1:][numbers[:-1] != 0] >> 1
            else:
                text = _NOT_AN_ADDITION.sub(b"", piece).replace(b"-", b" ")
                variables = np.fromstring(text + b" 0", np.int64, sep=" ")
            highest = int(variables[variables <= most].max(initial=highest))
    return highest


def _whole_steps(chunks: Iterator[bytes]) -> Iterator[bytes]:
    rest = b""
    for chunk in chunks:
        whole, end, after = chunk.rpartition(b"\0")
        if end:
            yield rest + whole + end
            rest = b""
        rest = rest[: 2**25] + after
