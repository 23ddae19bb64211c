"""How long `viska-sat check` takes for a class: `python -m benchmarks.marking`.

The answers are runs with random first decisions; in a third, one line is missing. The baseline is
the same command on one answer. Each runs three times, and the median counts.
"""

import random
import subprocess
import sys
from contextlib import redirect_stdout
from io import StringIO
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from time import perf_counter

from viska_sat.cli.main import main as viska_sat

ANSWERS, TARGET_SECONDS = 500, 5
#: Variables and clauses: a short exercise, and one that fills several pages.
SIZES = ((6, 20), (9, 38))


def printed(*words: object) -> str:
    with redirect_stdout(StringIO()) as text:
        viska_sat(list(map(str, words)))
    return text.getvalue()


def write_class(folder: Path, variables: int, clauses: int) -> float:
    """Gives the mean number of lines."""
    chance, formula, total = random.Random(1), folder / "formula.cnf", 0
    formula.write_text(printed("generate", "random", variables, clauses), encoding="utf-8")
    (folder / "class").mkdir()
    for number in range(ANSWERS):
        first = (chance.choice((1, -1)) * each for each in chance.sample(range(1, variables), 3))
        lines = printed("trace", formula, "--decide", ",".join(map(str, first))).splitlines()
        if number % 3 == 0:
            del lines[chance.randrange(len(lines))]
        (folder / "class" / f"{number}.txt").write_text("\n".join(lines), encoding="utf-8")
        total += len(lines)
    return total / ANSWERS


def seconds(*words: object) -> tuple[float, float]:
    """On the clock, and of CPU time."""
    import resource

    def spent() -> tuple[float, float]:
        return perf_counter(), sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])

    times = []
    for _ in range(3):
        before = spent()
        command = [sys.executable, "-m", "viska_sat", "check", *map(str, words)]
        assert subprocess.run(command, stdout=subprocess.DEVNULL).returncode in (0, 2)
        times.append([now - then for now, then in zip(spent(), before, strict=True)])
    return median(each[0] for each in times), median(each[1] for each in times)


def main() -> None:
    print(f"The target is {ANSWERS} answers within {TARGET_SECONDS} s.\n")
    print("| Variables | Lines an answer | One answer, CPU | All, CPU | All, clock |")
    print("| ---: | ---: | ---: | ---: | ---: |")
    for variables, clauses in SIZES:
        with TemporaryDirectory() as name:
            folder = Path(name)
            lines = write_class(folder, variables, clauses)
            _, one = seconds(folder / "formula.cnf", folder / "class" / "1.txt")
            clock, cpu = seconds(folder / "formula.cnf", folder / "class", "--csv")
            print(f"| {variables} | {lines:.0f} | {one:.2f} s | {cpu:.2f} s | {clock:.2f} s |")


if __name__ == "__main__":
    main()
