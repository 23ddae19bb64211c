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
    #: The last clauses are so many assumptions, and then so many that each rule out a model.
    assumed: int = 0
    ruled_out: int = 0
    #: The first clause under each comment among the clauses of a DIMACS file, and that comment.
    sections: Sequence[tuple[int, str]] = ()


class Names(dict[int, str]):
    """Names that carry their origin, so that `Problem` stays the tuple of five that it is."""

    origin: Origin


def with_origin(names: Mapping[int, str], origin: Origin) -> Names:
    carrier = Names(names)
    carrier.origin = origin
    return carrier


def with_sections(
    names: Mapping[int, str], sections: Sequence[tuple[int, str]], cnf: Cnf
) -> Mapping[int, str]:
    if not sections:
        return names
    origin = names.origin if isinstance(names, Names) else Origin(cnf)
    return with_origin(names, origin._replace(sections=sections))


def notes_text(helpers: range, origin: Origin) -> str:
    """The part of an origin that is stored, such as `v1 helpers=4-9 prove`; empty if none."""
    words = [f"helpers={helpers[0]}-{helpers[-1]}"] if helpers else []
    words += ["prove"] * origin.asks_validity
    if origin.assumed or origin.ruled_out:
        own = origin.cnf.num_clauses - origin.assumed - origin.ruled_out
        words.append(f"clauses={own}+{origin.assumed}+{origin.ruled_out}")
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
    return with_origin(names, _with_restrictions(Origin(cnf, helpers, "prove" in words), words))


def _with_restrictions(origin: Origin, words: Sequence[str]) -> Origin:
    """From a word such as `clauses=90+2+1`, if the formula still fits it."""
    offsets = origin.cnf.offsets
    for word in words:
        counts = word.removeprefix("clauses=").split("+")
        if len(counts) == 3 and all(count.isdecimal() for count in counts):
            own, assumed, ruled_out = map(int, counts)
            if own + assumed + ruled_out == origin.cnf.num_clauses and all(
                offsets[at + 1] - offsets[at] == 1 for at in range(own, own + assumed)
            ):
                return origin._replace(assumed=assumed, ruled_out=ruled_out)
    return origin
