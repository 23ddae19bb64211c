"""Makes a Godot project ready to run our add-on with this Python."""

import hashlib
import os
import shutil
import sys
from collections.abc import Iterator
from importlib.util import find_spec
from pathlib import Path

from viska_sat.errors import ViskaError
from viska_sat.godot.cache import cache_folder, locked, make_once
from viska_sat.godot.systems import loader_name

ADDON = "addons/viska_sat"
EXTENSION = f"res://{ADDON}/viska_sat.gdextension"
MADE_BY_SET_UP = shutil.ignore_patterns("bin", "fonts", "*.import", "*.uid")

_BUNDLE = Path(__file__).resolve().with_name("bundle")  # in an installed package only
_CHECKOUT = Path(__file__).resolve().parents[2]


def find_python_library() -> Path:
    from find_libpython import find_libpython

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
        raise ViskaError("the loader has not been built: run `make run`, or install with pip again")
    return Path(spec.origin)


def find_font() -> Path:
    spec = find_spec("fontpkg_jetbrains_mono")
    fonts = Path(spec.origin).parent.rglob("*.ttf") if spec and spec.origin else ()
    for font in sorted(fonts):
        if "Italic" not in font.name:
            return font
    raise ViskaError("the window's font is missing: pip install fontpkg-jetbrains-mono")


def prepare_project() -> Path:
    """Our own project: in place in a checkout, else staged into the user's cache."""
    if _BUNDLE.is_dir():
        return _stage_bundle()
    project = _CHECKOUT / "godot_project"
    if not (project / "project.godot").is_file():
        raise ViskaError(f"the Godot project is missing from {_CHECKOUT}: install with pip again")
    _set_up(project, _CHECKOUT / ADDON, link=True)
    return project


def add_to_project(project: Path) -> None:
    """Copy the add-on into someone's own project, or bring their copy up to date."""
    if not (project / "project.godot").is_file():
        raise ViskaError(f"{project} is not a Godot project: it has no project.godot")
    _set_up(project, (_BUNDLE if _BUNDLE.is_dir() else _CHECKOUT) / ADDON, link=False)


def _stage_bundle() -> Path:
    # Each environment has a folder of its own, and each build a folder in that.
    files = sorted(path for path in _BUNDLE.rglob("*") if path.is_file())
    build = _digest(*(os.fsencode(path) + path.read_bytes() for path in files))
    project = cache_folder() / "projects" / _digest(os.fsencode(sys.prefix)) / build

    def fill(draft: Path) -> None:
        for source, target in _pairs(_BUNDLE / "godot_project", draft):
            _update(target, source.read_bytes())

    make_once(project, fill, (project / "project.godot").is_file)
    _set_up(project, _BUNDLE / ADDON, link=False)
    return project


def _digest(*parts: bytes) -> str:
    return hashlib.sha256(b"\0".join(parts)).hexdigest()[:12]


def _set_up(project: Path, source: Path, *, link: bool) -> None:
    addon = project / ADDON
    python = b"".join(os.fsencode(path) + b"\n" for path in (find_python_library(), sys.executable))
    loader, font = find_loader().read_bytes(), find_font().read_bytes()
    listing = project / ".godot/extension_list.cfg"
    try:
        listing.parent.mkdir(exist_ok=True)
        with locked(listing):
            if not (link and _link(addon, source)):
                for original, copy in _pairs(source, addon):
                    _update(copy, original.read_bytes())
            _update(addon / "bin" / loader_name(), loader)
            _update(addon / "bin/python.txt", python)
            _update(addon / "fonts/mono.ttf", font)
            # Without this list Godot loads no extension until the editor has scanned the project.
            known = listing.read_bytes().splitlines() if listing.exists() else []
            if EXTENSION.encode() not in known:
                _update(listing, b"\n".join([*known, EXTENSION.encode(), b""]))
    except OSError as error:
        raise ViskaError(f"cannot set up {error.filename or project}: {error.strerror}") from error


def _link(addon: Path, source: Path) -> bool:
    """Whether `addon` is now a link to `source`. Windows lets few users make one."""
    if not os.path.lexists(addon):
        addon.parent.mkdir(exist_ok=True)
        try:
            addon.symlink_to(os.path.relpath(source, addon.parent), target_is_directory=True)
        except OSError:
            return False
    return addon.resolve() == source


def _pairs(source: Path, target: Path) -> Iterator[tuple[Path, Path]]:
    """Each file under `source`, with its place under `target`."""
    names = sorted(os.listdir(source))
    for name in sorted(set(names) - MADE_BY_SET_UP(str(source), names)):
        if (source / name).is_dir():
            yield from _pairs(source / name, target / name)
        else:
            yield source / name, target / name


def _update(path: Path, content: bytes) -> None:
    """Replace by renaming, since a running engine may have the old file mapped."""
    if not path.is_file() or path.read_bytes() != content:
        path.parent.mkdir(parents=True, exist_ok=True)
        draft = path.with_name(f".{path.name}.draft")
        draft.write_bytes(content)
        draft.replace(path)
