"""What a problem knows of the text that it was encoded from."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from viska_sat.formula.cnf import Cnf

_NOTES_VERSION = "v1"


class Part(NamedTuple):
    """A piece of typed logic, and the line on which it begins."""

    line: int
    text: str

    def __str__(self) -> str:
        return f"line {self.line}: {self.text}"


class Origin(NamedTuple):
    #: The clauses that `asks_validity` and `clauses` speak of.
    cnf: Cnf
    #: The variables that an encoding added. They come after all others.
    helpers: range = range(0)
    asks_validity: bool = False
    clauses: Sequence[Part] = ()
    variables: Mapping[int, Part] | None = None


class Names(dict[int, str]):
    """Names that carry their origin, so that `Problem` stays the tuple of five that it is."""

    origin: Origin


def with_origin(names: Mapping[int, str], origin: Origin) -> Names:
    carrier = Names(names)
    carrier.origin = origin
    return carrier


def notes_text(helpers: range, asks_validity: bool) -> str:
    """The part of an origin that is stored, such as `v1 helpers=4-9 prove`; empty if none."""
    words = [f"helpers={helpers[0]}-{helpers[-1]}"] if helpers else []
    words += ["prove"] * asks_validity
    return " ".join([_NOTES_VERSION, *words]) if words else ""


def with_notes(names: Mapping[int, str], notes: str, cnf: Cnf) -> Mapping[int, str]:
    """Undo `notes_text`. What is damaged or of another version is passed over."""
    version, *words = notes[:200].split() or [""]
    if version != _NOTES_VERSION:
        return names
    helpers = range(0)
    for word in words:
        first, _, last = word.removeprefix("helpers=").partition("-")
        if first.isdecimal() and last.isdecimal() and 0 < int(first) <= int(last) <= cnf.num_vars:
            helpers = range(int(first), int(last) + 1)
    return with_origin(names, Origin(cnf, helpers, "prove" in words))
