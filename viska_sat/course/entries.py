"""A TOML file as tables that know their lines, so that a mistake can be reported with its place."""

from __future__ import annotations

import re
import tomllib
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from difflib import get_close_matches
from typing import Any, TypeVar

from viska_sat.course.toml_lines import KeyPath, lines_of_keys, strings_of
from viska_sat.errors import ViskaError
from viska_sat.formula.comments import printable

T = TypeVar("T")

_KINDS = {
    str: "text in quotes",
    int: "a whole number",
    bool: "true or false",
    list: "a list in [ ]",
}
# These LaTeX commands begin with an escape that TOML knows, so it would garble them in silence.
_LATEX = re.compile(r"(?<!\\)\\(neg|not|to|top|text|times|bot|bar|big\w+|forall|rightarrow)\b")
_BACKSLASH = "put text with backslashes in single quotes, '…' or '''…'''"
_MOST_DOTS = 100


class LessonError(ViskaError):
    """A mistake in a lesson's file. `line` counts from 1."""

    def __init__(self, file: str, line: int, cause: str) -> None:
        super().__init__(f"{file}, line {line}: {cause}")
        self.line = line


class Entry(dict[str, Any]):
    """A table. The tables inside it are entries too."""

    def __init__(
        self, table: dict[str, Any], file: str, lines: dict[KeyPath, int], path: KeyPath = ()
    ) -> None:
        self.file, self._lines, self._path = file, lines, path
        super().__init__({key: self._wrapped(value, (*path, key)) for key, value in table.items()})

    def _wrapped(self, value: object, path: KeyPath) -> object:
        if isinstance(value, list):
            return [self._wrapped(item, (*path, at)) for at, item in enumerate(value)]
        return Entry(value, self.file, self._lines, path) if isinstance(value, dict) else value

    def line(self, *keys: str | int) -> int:
        """That of the key, or else of the nearest table around it."""
        path = (*self._path, *keys)
        while path and path not in self._lines:
            path = path[:-1]
        return self._lines.get(path, 1)

    def error(self, key: str, cause: str) -> LessonError:
        return LessonError(self.file, self.line(key), cause)

    @contextmanager
    def blaming(self, key: str) -> Iterator[None]:
        """Give any of our errors the line of this key."""
        try:
            yield
        except LessonError:
            raise
        except ViskaError as error:
            raise self.error(key, str(error)) from None

    def allow(self, keys: Collection[str], what: str) -> None:
        for key in self:
            if key not in keys:
                raise self.error(key, f"{what} has no key {key!r:.60}; {advice(key, keys)}")

    def value(self, key: str, kind: type[T], default: T) -> T:
        found: T = self.get(key, default)
        if type(found) is not kind:
            raise self.error(key, f"{key} must be {_KINDS[kind]}, not {found!r:.60}")
        return found

    def text(self, key: str, most: int, default: str = "") -> str:
        """As one line."""
        return self._one_line(key, self.value(key, str, default), most)

    def texts(self, key: str, most: int) -> tuple[str, ...]:
        """Numbers will do too."""
        items = self.value(key, list, [])
        if not all(type(item) in (str, int) and str(item).strip() for item in items):
            raise self.error(key, f"each item of {key} must be text in quotes")
        return tuple(self._one_line(key, str(item), most) for item in items)

    def _one_line(self, key: str, text: str, most: int) -> str:
        text = " ".join(text.split())
        if len(text) > most:
            raise self.error(key, f"{key} has {len(text):,} characters; the limit is {most}")
        return printable(text)

    def table(self, key: str) -> Entry:
        found = self.get(key, Entry({}, self.file, self._lines, (*self._path, key)))
        if not isinstance(found, Entry):
            raise self.error(key, f"{key} must be a table, such as {key} = {{ name = … }}")
        return found

    def tables(self, key: str, most: int) -> list[Entry]:
        """Those headed `[[key]]`, or the one headed `[key]`."""
        found = self.get(key, [])
        listed = found if isinstance(found, list) else [found]
        if not all(isinstance(item, Entry) for item in listed):
            raise self.error(key, f"each {key} must be a table, under a heading in [[ ]]")
        if len(listed) > most:
            raise LessonError(self.file, self.line(key, most), f"the limit for {key} is {most}")
        return listed


def advice(word: str, known: Collection[str]) -> str:
    close = get_close_matches(word[:60], known, 1)
    return f"did you mean {close[0]}?" if close else f"choose from {', '.join(known)}"


def parse_entries(text: str, file: str) -> Entry:
    for line, string in strings_of(text):
        if string.startswith('"') and (command := _LATEX.search(string)):
            line += string.count("\n", 0, command.start())
            raise LessonError(file, line, f"TOML would garble {command[0]}; {_BACKSLASH}")
    try:
        lines = lines_of_keys(text, _MOST_DOTS)
        return Entry(tomllib.loads(text), file, lines)
    except RecursionError:
        raise LessonError(file, 1, "its lists or tables are nested too deeply") from None
    except ValueError as error:
        raise _syntax_error(str(error), text, file) from None


def _syntax_error(message: str, text: str, file: str) -> LessonError:
    cause, _, place = message.rpartition(" (at ")
    lines = text.rstrip().split("\n")
    number = re.match(r"line (\d+)", place)
    line = min(int(number[1]), len(lines)) if number else len(lines)
    if not number and (opened := [at for at, it in strings_of(text) if it in ('"""', "'''")]):
        line = opened[0]
    cause = (cause or message)[:100]
    if re.search("[“”„‘’]", lines[line - 1].partition("=")[2].strip()[:2]):
        cause += '; TOML needs straight quotes, "…"'
    elif "\\" in lines[line - 1]:
        cause += f"; {_BACKSLASH}"
    return LessonError(file, line, printable(f"this is not TOML: {cause[:1].lower()}{cause[1:]}"))
