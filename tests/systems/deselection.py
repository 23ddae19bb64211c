"""Which tests cannot apply where. This is the only place that leaves any out.

A test needs whatever is named in its id, in its source, or in that of the fixtures and helpers
that it uses. The end of a run counts those left out for each reason, and `-v` names them.
"""

import inspect
import os
import re
import signal
import sys
from collections import defaultdict
from functools import cache
from pathlib import Path
from typing import NamedTuple

import pytest

TESTS = Path(__file__).parents[1]
ON_WINDOWS = sys.platform == "win32"


class Need(NamedTuple):
    what: str
    signs: str
    #: Folders and files whose tests all need it. They are not even imported.
    places: tuple[str, ...] = ()


# `--portable` runs what needs only Python and its packages.
NOT_PORTABLE = [
    Need(
        "Godot or a screen",
        r"\b(Screen|Window|godot_command)\(|ensure_engine\(\)\.program",
        ("window",),
    ),
    Need(
        "a program from Debian",
        r'(\[|run\(|output_of\(|outcome_of\(|which\()\s*"'
        r'(cadical|minisat|dot|rsvg-convert|pdflatex|pdftotext|convert|apt-get)"'
        r"|exec minisat|--peers|unpack_packages\(",
    ),
    Need(
        "a browser or a notebook's kernel",
        r"playwright|nbclient|chromium",
        ("views/export/page/test_browser.py", "views/export/page/test_notebook.py"),
    ),
]
NOT_ON_WINDOWS = [
    Need("the service", r"\bserving\(|^id .*\[.*(remote|service)", ("runner/service",)),
    Need(
        "POSIX signals, limits, shells, terminals, links, modes or devices",
        r"send_signal|SIGKILL|preexec_fn|import (resource|pty|fcntl)|mkfifo|symlink|chmod"
        r"|sh -c|[\"']/(dev|proc)/",
    ),
]
ONLY_ON_WINDOWS = [Need("Windows", r"^id .*_on_windows")]
ONLY_UNDER_WINE = [Need("the host program of `make test-windows`", r"^id .*/test_loader\.py")]
NOT_UNDER_WINE = [Need("a count of memory, which Wine gives as 0", r"^id .*test_peak_memory")]

_left_out = defaultdict(list)


def lacking(config):
    return [
        *(NOT_PORTABLE if config.getoption("portable") else []),
        *(NOT_ON_WINDOWS if ON_WINDOWS else ONLY_ON_WINDOWS),
        *(NOT_UNDER_WINE if "VISKA_SAT_LOADER_HOST" in os.environ else ONLY_UNDER_WINE),
    ]


def pytest_addoption(parser):
    parser.addoption("--portable", action="store_true", help="only tests that need just Python")


def pytest_configure(config):
    """Hand `-X utf8` on to xdist's workers, but not to the commands that tests start."""
    if hasattr(config, "workerinput"):
        os.environ.pop("PYTHONUTF8", None)
    elif sys.flags.utf8_mode and config.getoption("numprocesses", None):
        os.environ["PYTHONUTF8"] = "1"


@pytest.hookimpl(wrapper=True)
def pytest_collection():
    """Lists of parameters name SIGKILL, and must be read before their tests can be left out."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(signal, "SIGKILL", getattr(signal, "SIGKILL", 9), raising=False)
        return (yield)


def pytest_ignore_collect(collection_path, config):
    for need in lacking(config):
        if collection_path in [TESTS / place for place in need.places]:
            _left_out[need.what].append(f"all of {collection_path.relative_to(TESTS.parent)}")
            return True
    return None


def pytest_collection_modifyitems(config, items):
    needs, kept, dropped = lacking(config), [], []
    reads_sources = not all(need.signs.startswith("^id ") for need in needs)
    for item in items:
        text = "\n".join([f"id {item.nodeid}", *(_sources(item) if reads_sources else ())])
        unmet = next((need for need in needs if re.search(need.signs, text, re.MULTILINE)), None)
        (dropped if unmet else kept).append(item)
        if unmet:
            _left_out[unmet.what].append(item.nodeid)
    items[:] = kept
    config.hook.pytest_deselected(items=dropped)
    if hasattr(config, "workeroutput"):  # With xdist, only the workers collect.
        config.workeroutput["left out"] = dict(_left_out)


@pytest.hookimpl(optionalhook=True)
def pytest_testnodedown(node):
    _left_out.update(getattr(node, "workeroutput", {}).get("left out", {}))


def pytest_terminal_summary(terminalreporter):
    for what, names in _left_out.items():
        places = sorted({name for name in names if name.startswith("all of ")})
        tests = [name for name in names if name not in places]
        counted = " and ".join([*places, *([f"{len(tests)} tests"] if tests else [])])
        terminalreporter.line(f"Left out for want of {what}: {counted}")
        for name in tests if terminalreporter.verbosity > 0 else ():
            terminalreporter.line(f"    {name}")


def _sources(item):
    """Of the test, its fixtures, and the tests' functions and classes that they lead to."""
    fixtures = [found[-1].func for found in item._fixtureinfo.name2fixturedefs.values()]
    reached, waiting = set(), [item.function, *fixtures]
    while waiting:
        if (code := waiting.pop()) not in reached and _source(code):
            reached.add(code)
            waiting += _named_by(code)
    return map(_source, reached)


@cache
def _source(code):
    try:
        is_ours = Path(inspect.getfile(inspect.unwrap(code))).is_relative_to(TESTS)
        return inspect.getsource(code) if is_ours else ""
    except (OSError, TypeError):
        return ""


@cache
def _named_by(code):
    scope = vars(sys.modules[code.__module__])
    named = (scope.get(word) for word in set(re.findall(r"(?<![.\w])\w+", _source(code))))
    return [each for each in named if inspect.isfunction(each) or inspect.isclass(each)]
