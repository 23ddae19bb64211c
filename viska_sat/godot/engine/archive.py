"""Godot from its official release archive, checked against the release's SHA-512 list."""

import hashlib
import os
import zipfile
from http.client import HTTPException, HTTPResponse
from pathlib import Path
from urllib.request import urlopen

from viska_sat.errors import ViskaError
from viska_sat.godot.engine.progress import progress
from viska_sat.systems.godot import GODOT_RELEASE, release_for_this_machine, trusted_certificates

OFFICIAL_RELEASES = "https://github.com/godotengine/godot/releases/download"
CHECKSUMS = "SHA512-SUMS.txt"
SILENCE_LIMIT = 60  # seconds


def install_from_archive(draft: Path, releases: str) -> str:
    """Unpack the release into `draft`. Return the program's path inside it."""
    release = release_for_this_machine()
    folder = f"{releases.rstrip('/')}/{GODOT_RELEASE}"
    archive = draft / release.archive
    try:
        expected = _listed_checksum(f"{folder}/{CHECKSUMS}", release.archive)
        found = _download(f"{folder}/{release.archive}", archive)
    except (OSError, HTTPException, ValueError) as error:
        raise ViskaError(f"cannot download from {folder}: {error}") from error
    if found != expected:
        raise ViskaError(f"{release.archive} arrived damaged: its SHA-512 is not the listed one")
    _unzip(archive, draft)
    archive.unlink()
    if not (draft / release.program).is_file():
        raise ViskaError(f"{release.archive} does not hold {release.program}")
    (draft / release.program).chmod(0o755)
    return release.program


def _open(address: str) -> HTTPResponse:
    response: HTTPResponse = urlopen(address, timeout=SILENCE_LIMIT, context=trusted_certificates())
    return response


def _listed_checksum(address: str, name: str) -> str:
    with _open(address) as response:
        listing: str = response.read(1 << 20).decode(errors="replace")
    for line in listing.splitlines():
        checksum, _, listed = line.partition(" ")
        if listed.strip(" *") == name:
            return checksum.lower()
    raise ViskaError(f"{address} does not list {name}")


def _download(address: str, target: Path) -> str:
    digest = hashlib.sha512()
    with (
        _open(address) as response,
        target.open("wb") as file,
        progress("Downloading Godot") as report,
    ):
        size = int(response.headers.get("Content-Length", 0))
        while block := response.read(1 << 18):
            digest.update(block)
            file.write(block)
            report(file.tell() / size if size else 0)
    return digest.hexdigest()


def _unzip(archive: Path, folder: Path) -> None:
    try:
        with zipfile.ZipFile(archive) as opened, progress("Unpacking Godot"):
            for member in opened.infolist():
                path = opened.extract(member, folder)
                if member.external_attr >> 16 & 0o100:  # zipfile drops the executable bit
                    os.chmod(path, 0o755)
    except zipfile.BadZipFile as error:
        raise ViskaError(f"cannot unpack {archive.name}: {error}") from error
