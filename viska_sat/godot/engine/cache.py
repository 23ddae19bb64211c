"""The user's cache, whose folders appear whole or not at all."""

import os
import shutil
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from platformdirs import user_cache_path

from viska_sat.errors import ViskaError
from viska_sat.systems.storage import move_over


def cache_folder() -> Path:
    chosen = os.environ.get("VISKA_SAT_CACHE")
    return Path(chosen).absolute() if chosen else user_cache_path("viska-sat", appauthor=False)


@contextmanager
def _locked(target: Path) -> Iterator[None]:
    """Keep other processes from setting up `target`. The lock dies with its holder."""
    from filelock import FileLock, Timeout

    lock = FileLock(target.with_name(f"{target.name}.lock"))
    try:
        lock.acquire(timeout=2)
    except Timeout:
        print(f"Waiting for another viska-sat to finish setting up {target}", file=sys.stderr)
        lock.acquire()
    try:
        yield
    finally:
        lock.release()


def make_once(target: Path, fill: Callable[[Path], None], is_ready: Callable[[], bool]) -> None:
    """Unless `is_ready`, have `fill` write a draft folder, and rename that to `target`."""
    if is_ready():
        return
    draft = target.with_name(f"{target.name}.draft")
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        with _locked(target):
            if is_ready():
                return
            shutil.rmtree(draft, ignore_errors=True)  # left by a process that was killed
            draft.mkdir()
            try:
                fill(draft)
                shutil.rmtree(target, ignore_errors=True)
                move_over(draft, target)
            finally:
                shutil.rmtree(draft, ignore_errors=True)
    except OSError as error:
        raise ViskaError(
            f"cannot set up {target}: {error.strerror or error}. "
            "Set VISKA_SAT_CACHE to a writable folder with 1 GB free."
        ) from error


def note_use(folder: Path) -> None:
    """Keep `remove_unused` from taking it. A folder's time of change stands for its last use."""
    with suppress(OSError):
        os.utime(folder)


def remove_unused(parent: Path, days: float) -> None:
    """Remove the folders in `parent` that have not been used for `days`, as far as we may."""
    oldest = time.time() - days * 24 * 3600
    for folder in list(parent.iterdir()):
        with suppress(OSError):
            if folder.is_dir() and not folder.is_symlink() and folder.stat().st_mtime < oldest:
                # Renamed first: half a folder under its own name would pass for a whole one.
                doomed = folder.with_name(f"{os.urandom(6).hex()}.unused")
                folder.rename(doomed)
                shutil.rmtree(doomed, ignore_errors=True)
                folder.with_name(f"{folder.name}.lock").unlink()
