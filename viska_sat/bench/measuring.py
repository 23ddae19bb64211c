"""One run: unpack the formula, time the solver's whole process, and check what it says."""

import re
import threading
from pathlib import Path
from tempfile import TemporaryDirectory

from viska_sat.bench.commands import command
from viska_sat.bench.runs import Outcome, Run, Verdict
from viska_sat.errors import ViskaError
from viska_sat.formula.cnf import Cnf
from viska_sat.formula.comments import printable
from viska_sat.formula.loading import load
from viska_sat.formula.problem import Problem
from viska_sat.formula.source import Source
from viska_sat.formula.writing import dimacs_text
from viska_sat.systems.processes import ending
from viska_sat.systems.timing import timed

_ODD_LINE = re.compile(rb"^(?!c|p cnf \d|[-0-9 \t]*$)", re.MULTILINE)
_ANSWERS = {b"SATISFIABLE": Verdict.SAT, b"UNSATISFIABLE": Verdict.UNSAT}
_EXIT_CODES = {10: Verdict.SAT, 20: Verdict.UNSAT}


def measure(run: Run, formula: Path | bytes, stop: threading.Event | None = None) -> Outcome:
    """`formula` is a file, or its content where the file is out of reach."""
    try:
        with TemporaryDirectory(prefix="viska-bench-", ignore_cleanup_errors=True) as scratch:
            folder = Path(scratch)
            if isinstance(formula, bytes):
                content, formula = formula, folder / "received" / Path(run.formula).name
                formula.parent.mkdir()
                formula.write_bytes(content)
            return _measure(run, formula, folder, stop or threading.Event())
    except (ViskaError, OSError) as error:
        return Outcome(run, Verdict.ERROR, note=printable(str(error)))


def _measure(run: Run, formula: Path, folder: Path, stop: threading.Event) -> Outcome:
    plain, output, errors = folder / "formula.cnf", folder / "output", folder / "errors"
    cnf = _unpack(formula, plain)
    words = command(run.solver, str(plain), str(folder / "proof.drat"))
    timing = timed(words, output, errors, run.time_limit, stop)
    if timing is None:
        raise ViskaError("the run was interrupted")
    code, wall, cpu, peak = timing
    if wall >= run.time_limit:
        verdict, note = Verdict.TIMEOUT, ""
    else:
        verdict, note = _judge(cnf, code, output, errors)
    return Outcome(run, verdict, round(wall, 4), round(cpu, 4), peak, note)


def _unpack(formula: Path, plain: Path) -> Cnf:
    """Write the file's own text, or clean DIMACS if a stricter reader might stumble over that."""
    problem = load(formula, names=False)
    is_clean, has_header, end = not problem.warnings, False, b""
    with formula.open("rb") as packed, plain.open("wb") as stream:
        for piece in Source(packed, problem.title, 0, None).pieces():
            is_clean = is_clean and not _ODD_LINE.search(piece)
            has_header = has_header or b"p cnf " in piece
            end = piece.rstrip() or end
            stream.write(piece)
        stream.write(b"\n")
    if not (is_clean and has_header and end.endswith((b" 0", b"\n0"))):
        plain.write_bytes(dimacs_text(Problem(problem.cnf)).encode())
    return problem.cnf


def _judge(cnf: Cnf, code: int, output: Path, errors: Path) -> tuple[Verdict, str]:
    verdict = _EXIT_CODES.get(code, Verdict.UNKNOWN)
    model: list[bytes] = []
    with output.open("rb") as lines:
        for line in lines:
            if line.startswith(b"v "):
                model += line.split()[1:]
            elif said := _ANSWERS.get(line.removeprefix(b"s ").strip()):
                if verdict not in (Verdict.UNKNOWN, said):
                    return Verdict.ERROR, "it answered both SAT and UNSAT"
                verdict = said
    if code not in (0, *_EXIT_CODES):
        with errors.open("rb") as stream:
            stream.seek(max(0, errors.stat().st_size - 4096))
            last = stream.read().decode(errors="replace").strip().rpartition("\n")[2]
        how = ending(code)
        return Verdict.ERROR, printable(f"{how}: {last[:300]}" if last else how)
    if verdict is Verdict.SAT and model and (fault := _fault(cnf, model)):
        return Verdict.WRONG, fault
    return verdict, ""


def _fault(cnf: Cnf, model: list[bytes]) -> str:
    try:
        true = set(map(int, model)) - {0}
    except ValueError:
        return "its model is not a list of literals"
    if any(-literal in true for literal in true):
        return "its model gives a variable both values"
    for number, clause in enumerate(cnf.signed_clauses(), 1):
        if true.isdisjoint(clause) and len(set(map(abs, clause))) == len(clause):
            return f"its model does not satisfy c{number}"
    return ""
