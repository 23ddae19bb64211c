"""Outcomes on disk as they come, so that an interrupted bench resumes.

The file is JSON Lines: a header with the format's version, then an object for each outcome.
"""

import json
import os
from pathlib import Path

from viska_sat.bench.runs import Outcome, Run, Verdict
from viska_sat.errors import ViskaError

FORMAT, VERSION = "viska-bench", 1


class Journal:
    def __init__(self, path: Path) -> None:
        self.path = path
        #: What earlier benches wrote. An error is no result, so that run is made again.
        self.done: dict[Run, Outcome] = {}
        try:
            content = path.read_bytes() if path.exists() else b""
        except OSError as error:
            raise ViskaError(f"cannot read {path}: {error.strerror}") from None
        if not content:
            self._append({"format": FORMAT, "version": VERSION})
            return
        header, *lines = content.split(b"\n")
        self._check_header(header)
        # A line counts once its line feed is there. What follows was cut off by a crash.
        cut_off = lines.pop() if lines else None
        for number, line in enumerate(lines, 2):
            if line.strip():
                outcome = self._outcome(line, number)
                if outcome.verdict is not Verdict.ERROR:
                    self.done[outcome.run] = outcome
        if cut_off is None:
            self._write(b"\n")
        elif cut_off:
            os.truncate(path, len(content) - len(cut_off))

    def add(self, outcome: Outcome) -> None:
        self._append(as_row(outcome))

    def _append(self, row: dict[str, object]) -> None:
        self._write(json.dumps(row).encode() + b"\n")

    def _write(self, data: bytes) -> None:
        try:
            with self.path.open("ab") as stream:
                stream.write(data)
        except OSError as error:
            raise ViskaError(f"cannot write {self.path}: {error.strerror}") from None

    def _check_header(self, line: bytes) -> None:
        try:
            header = json.loads(line)
            is_ours, version = header["format"] == FORMAT, int(header["version"])
        except (ValueError, LookupError, TypeError, OverflowError, RecursionError):
            is_ours = False
        if not is_ours:
            raise ViskaError(f"{self.path} holds something other than bench results; name another")
        if version > VERSION:
            raise ViskaError(f"{self.path} is in version {version} of its format; update ViskaSAT")

    def _outcome(self, line: bytes, number: int) -> Outcome:
        try:
            row = json.loads(line)
            run = Run(*(kind(row[name]) for name, kind in Run.__annotations__.items()))
            kinds = list(Outcome.__annotations__.items())[1:]
            outcome = Outcome(run, *(kind(row[name]) for name, kind in kinds))
            if not (0 <= outcome.wall_seconds < 1e9 and 0 <= outcome.cpu_seconds < 1e12):
                raise ValueError
        except (ValueError, LookupError, TypeError, OverflowError, RecursionError):
            raise ViskaError(f"{self.path}, line {number}: this result is damaged") from None
        return outcome


def as_row(outcome: Outcome) -> dict[str, object]:
    row = outcome._asdict()
    return {**row.pop("run")._asdict(), **row}
