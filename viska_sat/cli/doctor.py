"""`viska-sat doctor`: what was found, and how to mend what was not."""

import argparse
import platform
import sys
from collections.abc import Callable
from importlib.util import find_spec
from pathlib import Path

import viska_sat
from viska_sat.errors import ViskaError
from viska_sat.godot.engine.cache import cache_folder
from viska_sat.godot.engine.find import ensure_engine, find_engine, version_of
from viska_sat.godot.engine.launch import try_extension
from viska_sat.godot.engine.project import find_loader, find_python_library, prepare_project
from viska_sat.systems.display import why_no_display


class _NoteError(ViskaError):
    """Something that is absent although the installation is sound."""


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--install", action="store_true", help="install Godot now if it is missing")


def run(args: argparse.Namespace) -> int:
    if args.install:
        ensure_engine()
    checks: dict[str, Callable[[], object]] = {
        "Python": lambda: f"{platform.python_version()}, {sys.executable}",
        "Python library": find_python_library,
        "Compiled code": _compiled_code,
        "Loader": find_loader,
        "Engine": _engine,
        "Display": _display,
    }
    sound = all([_report(name, check) for name, check in checks.items()])  # noqa: C419
    # These two rest on all the others, and would only repeat their faults.
    sound = sound and _report("Project", prepare_project) and _report("Extension", _extension)
    return 0 if sound else 1


def _report(name: str, check: Callable[[], object]) -> bool:
    try:
        mark, finding = "ok", check()
    except ViskaError as error:
        mark, finding = "note" if isinstance(error, _NoteError) else "FAULT", error
    print(f"{mark:<7}{name:<16}{finding}", flush=True)
    return mark != "FAULT"


def _compiled_code() -> str:
    package = Path(viska_sat.__file__).parent
    declarations = sorted(package.rglob("*.pxd"))
    for declaration in declarations:
        name = ".".join(declaration.relative_to(package.parent).with_suffix("").parts)
        spec = find_spec(name)
        if spec is not None and str(spec.origin).endswith(".py"):
            raise ViskaError(f"{name} is not compiled: run `make setup`, or install with pip again")
    return f"{len(declarations)} modules"


def _engine() -> str:
    engine = find_engine()
    if engine is None:
        raise _NoteError(
            f"no Godot 4.4 or later yet; the first window installs it into {cache_folder()}, "
            "and so does `viska-sat doctor --install`"
        )
    version = ".".join(map(str, version_of(engine.program)))
    if not version:
        raise ViskaError(f"{engine.program} does not start: delete {cache_folder()} for a new one")
    return f"Godot {version} from {engine.origin}, {engine.program}"


def _display() -> str:
    if reason := why_no_display():
        raise _NoteError(f"{reason}; the window needs a desktop or `ssh -X`, the rest does not")
    return "found"


def _extension() -> str:
    if find_engine() is None:
        raise _NoteError("not tried, for want of the engine")
    try_extension()
    return "Python runs inside Godot"
