"""Makes a Godot project ready to run our add-on with this Python."""

import hashlib
import os
import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from importlib.util import find_spec
from pathlib import Path

from viska_sat.errors import ViskaError
from viska_sat.files import whole_file
from viska_sat.godot.engine.cache import cache_folder, make_once, note_use, remove_unused
from viska_sat.systems.godot import check_python_can_be_loaded, loader_name

ADDON = "addons/viska_sat"
EXTENSION = f"res://{ADDON}/viska_sat.gdextension".encode()
#: A staged project is removed when no environment has started it for so long.
UNUSED_DAYS = 30
_MADE_BY_SET_UP = shutil.ignore_patterns("bin", "*.import", "*.uid")

_BUNDLE = Path(__file__).resolve().parents[1] / "bundle"  # in an installed package only
_SOURCES = _BUNDLE if _BUNDLE.is_dir() else _BUNDLE.parents[2]


def find_python_library() -> Path:
    from find_libpython import find_libpython

    check_python_can_be_loaded(sys.base_prefix)
    found = find_libpython()
    if found is None or found.endswith(".a"):
        version = "{}.{}".format(*sys.version_info)
        raise ViskaError(
            f"Godot needs Python as a shared library, and {sys.executable} has none. On Debian "
            f"or Ubuntu, install libpython{version}. Otherwise use a Python from python.org or "
            "Homebrew, or one built with --enable-shared, as pyenv's are."
        )
    return Path(found)


def find_loader() -> Path:
    spec = find_spec("viska_sat.godot._loader")
    if spec is None or spec.origin is None:
        raise ViskaError(
            "the loader has not been built: run `make setup`, or install with pip again"
        )
    return Path(spec.origin)


def prepare_project() -> Path:
    """Our own project: in place in a checkout, else staged into the user's cache."""
    if not (_SOURCES / "godot_project/project.godot").is_file():
        raise ViskaError(f"the Godot project is missing from {_SOURCES}: install with pip again")
    with _explained():
        if _SOURCES == _BUNDLE:
            project = _stage_bundle()
        else:
            project = _SOURCES / "godot_project"
            if not _link(project / ADDON, _SOURCES / ADDON):
                _copy(_SOURCES / ADDON, project / ADDON)
        _complete(project)
    return project


def add_to_project(project: Path) -> None:
    """Copy the add-on into someone's own project, or bring their copy up to date."""
    if not (project / "project.godot").is_file():
        raise ViskaError(f"{project} is not a Godot project: it has no project.godot")
    with _explained():
        _copy(_SOURCES / ADDON, project / ADDON)
        _complete(project)


@contextmanager
def _explained() -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise ViskaError(f"cannot set up {error.filename}: {error.strerror}") from error


def _stage_bundle() -> Path:
    # Each build in each environment has a folder of its own, so none disturbs a running one.
    digest = hashlib.sha256(os.fsencode(sys.prefix))
    for source, _ in _pairs(_BUNDLE, Path()):
        digest.update(os.fsencode(source) + source.read_bytes())
    project = cache_folder() / "projects" / digest.hexdigest()[:12]

    def fill(draft: Path) -> None:
        _copy(_BUNDLE / "godot_project", draft)
        _copy(_BUNDLE / ADDON, draft / ADDON)

    note_use(project)
    make_once(project, fill, (project / "project.godot").is_file)
    remove_unused(project.parent, UNUSED_DAYS)
    return project


def _complete(project: Path) -> None:
    """Write the files that depend on this machine. Several processes may do so at once."""
    addon = project / ADDON
    python = (find_python_library(), sys.executable)
    _update(addon / "bin" / loader_name(), find_loader().read_bytes())
    _update(addon / "bin/python.txt", b"".join(os.fsencode(path) + b"\n" for path in python))
    _update(addon / "bin/.gitignore", b"*\n")
    # Without this list Godot loads no extension until the editor has scanned the project.
    listing = project / ".godot/extension_list.cfg"
    known = listing.read_bytes().splitlines() if listing.exists() else []
    if EXTENSION not in known:
        _update(listing, b"\n".join([*known, EXTENSION, b""]))


def _link(addon: Path, source: Path) -> bool:
    """Whether `addon` is now a link to `source`. Windows lets few users make one."""
    addon.parent.mkdir(exist_ok=True)
    with suppress(OSError):
        addon.symlink_to(os.path.relpath(source, addon.parent), target_is_directory=True)
    return addon.resolve() == source


def _copy(source: Path, target: Path) -> None:
    for original, copy in _pairs(source, target):
        _update(copy, original.read_bytes())


def _pairs(source: Path, target: Path) -> Iterator[tuple[Path, Path]]:
    """Each file under `source`, with its place under `target`."""
    names = sorted(os.listdir(source))
    for name in sorted(set(names) - _MADE_BY_SET_UP(str(source), names)):
        if (source / name).is_dir():
            yield from _pairs(source / name, target / name)
        else:
            yield source / name, target / name


def _update(path: Path, content: bytes) -> None:
    """Replace by renaming, since a running engine may have the old file mapped."""
    if not path.is_file() or path.read_bytes() != content:
        path.parent.mkdir(parents=True, exist_ok=True)
        with whole_file(path) as file:
            file.write(content)
