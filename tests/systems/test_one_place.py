"""Outside viska_sat/systems/, nothing asks which system this is, or uses what one of them lacks."""

import ast
import re
from pathlib import Path

import pytest

import viska_sat

PACKAGE = Path(viska_sat.__file__).parent
MODULES = (
    "fcntl grp posix pty pwd readline resource syslog termios tty curses msvcrt winreg _winapi"
)
# Many are in these modules, so each pattern tells the names that every system has.
ALLOWED = {
    "os": r"path|environ|getenv|fspath|fs(en|de)code|PathLike|DirEntry|getcwd|chdir|listdir|scandir"
    r"|walk|f?stat|stat_result|mkdir|makedirs|rmdir|remove|unlink|rename|replace|link|truncate"
    r"|utime|access|chmod|open|fdopen|close|read|write|dup2?|pipe|lseek|fsync|isatty|devnull|sep"
    r"|pathsep|curdir|pardir|O_(RDONLY|WRONLY|RDWR|CREAT|EXCL|APPEND|TRUNC)|[RWXF]_OK|SEEK_\w+"
    r"|urandom|cpu_count|getpid|_exit|strerror|get_exec_path|get_terminal_size|times",
    "signal": r"SIG(INT|TERM|_DFL|_IGN)|signal|getsignal|raise_signal|default_int_handler|Signals",
    "sys": r"(?!platform|getwindowsversion|abiflags)\w+",
    "platform": r"(?!system|uname|win32_|mac_ver)\w+",
    "socket": r"(?!AF_UNIX|SO_REUSEPORT|MSG_(DONTWAIT|NOSIGNAL)|TCP_(CORK|QUICKACK))\w+",
    "time": r"(?!clock_|CLOCK_|tzset|pthread_)\w+",
    "mmap": r"(?!MA[DP]V?_|PROT_)\w+",
    "select": "select",
    "ctypes": r"(?!CDLL|cdll|WinDLL|windll)\w+",
}
OPTIONS = {"preexec_fn", "start_new_session", "pass_fds", "process_group", "creationflags", "shell"}
IN_C = r"\bposix\.|unistd\.h|sys/\w+\.h"
BARE_LONG = r"^[^#\"]*(?<!long )\blong\b(?! long)(?! double)"
GNU_ONLY = r"__builtin_|__attribute__|__int128"


def is_text_in_the_systems_encoding(call):
    name = getattr(call.func, "attr", None) or getattr(call.func, "id", None)
    given = {each.arg: each.value for each in call.keywords}
    if "encoding" in given:
        return False
    if name in ("read_text", "write_text"):
        return isinstance(call.func, ast.Attribute) and len(call.args) == (name == "write_text")
    modes = [each.value for each in [*call.args, *given.values()] if isinstance(each, ast.Constant)]
    modes = [mode for mode in modes if re.fullmatch(r"[rwax][bt+]*", str(mode))]
    is_builtin = isinstance(call.func, ast.Name) and name == "open"
    if name == "open" and (is_builtin or modes):
        return not any("b" in mode for mode in modes)
    return False


def faults_in_python(text):
    imported = set(re.findall(r"import (\w+)", text)) & set(ALLOWED)
    for node in ast.walk(ast.parse(text)):
        used = []
        if isinstance(node, ast.Import):
            used = [(each.name, None) for each in node.names]
        elif isinstance(node, ast.ImportFrom):
            used = [(node.module or "", each.name) for each in node.names]
        elif isinstance(node, ast.Attribute) and getattr(node.value, "id", None) in imported:
            used = [(node.value.id, node.attr)]
        for module, name in used:
            is_allowed = not name or re.fullmatch(ALLOWED.get(module, ".*"), name)
            if module in MODULES.split() or re.search(IN_C, f"{module}.") or not is_allowed:
                yield f"{node.lineno}: {module} {name or ''}"
        if isinstance(node, ast.Attribute) and node.attr in ("long", "ulong"):
            yield f"{node.lineno}: long has 32 bits on Windows"
        elif isinstance(node, ast.keyword) and node.arg in OPTIONS:
            yield f"{node.lineno}: {node.arg}"
        elif isinstance(node, ast.Call) and is_text_in_the_systems_encoding(node):
            yield f"{node.lineno}: text with no encoding"
        elif isinstance(node, ast.Constant) and re.match(r"/(dev|proc|tmp|var)\b", str(node.value)):
            yield f"{node.lineno}: {node.value}"


def faults_in_declarations(text):
    is_guarded = re.search(r"# *if.*(__GNUC__|_MSC_VER)", text)
    for number, line in enumerate(text.splitlines(), 1):
        unguarded = not is_guarded and re.search(GNU_ONLY, line)
        if unguarded or re.search(IN_C, line) or re.search(BARE_LONG, line):
            yield f"{number}: {line.strip()}"


def test_what_differs_between_systems_is_in_one_place():
    found = []
    for pattern, faults in (("*.py", faults_in_python), ("*.pxd", faults_in_declarations)):
        for path in PACKAGE.rglob(pattern):
            if not path.is_relative_to(PACKAGE / "systems"):
                text = path.read_text(encoding="utf-8")
                found += [f"{path.relative_to(PACKAGE)}:{fault}" for fault in faults(text)]
    assert not found, "\n".join(found)


@pytest.mark.parametrize(
    ("faults", "text"),
    [
        (faults_in_python, "import resource"),
        (faults_in_python, "from os import fork"),
        (faults_in_python, "import signal; signal.SIGALRM"),
        (faults_in_python, "import sys; sys.platform"),
        (faults_in_python, "from cython.cimports.posix.time import timespec"),
        (faults_in_python, "count: cython.long"),
        (faults_in_python, "path.read_text()"),
        (faults_in_python, "open(path, 'w')"),
        (faults_in_python, "open('/dev/null', 'rb')"),
        (faults_in_declarations, "cdef unsigned long ticks"),
        (faults_in_declarations, 'int lowest "__builtin_ctzll"(unsigned long long bits)'),
    ],
)
def test_the_guard_sees_each_kind_of_fault(faults, text):
    assert len(list(faults(text))) == 1
