"""Debian packages unpacked into a private folder: no root, and the system's own stay untouched."""

import os
import platform
import shutil
import subprocess
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from viska_sat.errors import ViskaError
from viska_sat.godot.engine.progress import progress

KEYRING = "/usr/share/keyrings/debian-archive-keyring.gpg"


def run_tool(*command: str | Path) -> str:
    done = subprocess.run(
        command, stdin=subprocess.DEVNULL, capture_output=True, text=True, errors="replace"
    )
    if done.returncode:
        raise ViskaError(f"{Path(command[0]).name} failed: {done.stderr.strip()}")
    return done.stdout


def debian_mirrors() -> list[str]:
    """Where this system gets Debian's main archive from; empty if it is not Debian."""
    try:
        system = platform.freedesktop_os_release()
    except OSError:
        return []
    if system.get("ID") != "debian" or not shutil.which("apt-get"):
        return []
    # Without release information this also works before the first `apt-get update`.
    layout = "$(RELEASE) $(COMPONENT) $(REPO_URI)"
    listing = run_tool("apt-get", "indextargets", "--no-release-info", "--format", layout)
    suites = {system.get("VERSION_CODENAME"), "oldstable", "stable", "testing", "unstable", "sid"}
    rows = (line.split(" ", 2) for line in listing.splitlines())
    return list(dict.fromkeys(row[2] for row in rows if row[0] in suites and row[1] == "main"))


def unpack_packages(
    prefix: Path, mirror: str, suite: str, packages: Sequence[str], title: str
) -> None:
    """Unpack `packages` and all that they depend on into `prefix`."""
    state = prefix / "apt"
    try:
        _write_private_state(state, f"deb [signed-by={KEYRING}] {mirror} {suite} main\n")
        _apt_get(state, "Reading the package list", "update", "--error-on=any")
        options = ("--download-only", "--no-install-recommends", "--yes")
        _apt_get(state, f"Downloading {title}", "install", *options, *packages)
        files = (state / "cache/archives").glob("*.deb")
        _unpack(sorted(files, key=lambda file: -file.stat().st_size), prefix, title)
    finally:
        shutil.rmtree(state, ignore_errors=True)


def _write_private_state(state: Path, source: str) -> None:
    for folder in ("parts", "lists/partial", "cache/archives/partial"):
        (state / folder).mkdir(parents=True)
    (state / "sources.list").write_text(source, encoding="utf-8")
    (state / "status").touch()
    # The system's hooks would act on the system's own state.
    hooks = ("Pre-Invoke", "Post-Invoke", "Post-Invoke-Success")
    cleared = "".join(f"#clear APT::Update::{hook};\n" for hook in hooks)
    (state / "apt.conf").write_text(cleared, encoding="utf-8")


def _apt_get(state: Path, title: str, *arguments: str) -> None:
    settings = {
        "Dir::Etc::sourcelist": state / "sources.list",
        "Dir::Etc::sourceparts": state / "parts",
        "Dir::Etc::preferences": state / "no-preferences",
        "Dir::Etc::preferencesparts": state / "parts",
        "Dir::State::lists": state / "lists",
        "Dir::State::status": state / "status",
        "Dir::Cache": state / "cache",
        "APT::Default-Release": "",
        "APT::Status-Fd": 1,
        "Acquire::Languages": "none",
        "Acquire::Retries": 3,
    }
    options = [f"--option={name}={value}" for name, value in settings.items()]
    command = ["apt-get", "-qq", "-c", str(state / "apt.conf"), *options, *arguments]
    complaints = []
    with (
        progress(title) as report,
        subprocess.Popen(
            command,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            errors="replace",
            env={**os.environ, "LC_ALL": "C.UTF-8"},
        ) as process,
    ):
        assert process.stdout is not None
        for line in process.stdout:
            if line.startswith("dlstatus:"):
                report(float(line.split(":")[2]) / 100)
            elif line.startswith("E:"):
                complaints.append(line[2:].strip())
    if process.returncode:
        raise ViskaError(f"apt-get {arguments[0]} failed: {' '.join(complaints[:2])}")


def _unpack(files: Sequence[Path], prefix: Path, title: str) -> None:
    total, done = sum(file.stat().st_size for file in files), 0

    def unpack(file: Path) -> int:
        run_tool("dpkg-deb", "--extract", file, prefix)
        return file.stat().st_size

    with progress(f"Unpacking {title}") as report, ThreadPoolExecutor(os.cpu_count()) as pool:
        for size in pool.map(unpack, files):
            done += size
            report(done / total)
