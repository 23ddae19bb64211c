"""Events as 32-bit words, in an `array("i")`: the form in which they are queued and stored.

An event is `kind, length` and then `length` words, its fields in the order of `table.py`.
"""

from array import array
from collections.abc import Iterable, Iterator
from typing import Any

from viska_sat.errors import ViskaError
from viska_sat.events.fields import Words
from viska_sat.events.kinds import Event
from viska_sat.events.table import BY_NUMBER, Kind

_PACKERS = {kind.event: (int(kind), [field.pack for field in kind.fields]) for kind in Kind}


class MalformedEvent(ViskaError):
    """Something that claims to be an event is none."""


def pack(events: Iterable[Event]) -> "array[int]":
    words = array("i")
    for event in events:
        if (form := _PACKERS.get(type(event))) is None:
            raise MalformedEvent(f"{event!r:.200} is not one of ViskaSAT's events")
        row = [form[0], 0]
        try:
            for pack_field in form[1]:
                row += pack_field(event)
            row[1] = len(row) - 2
            words.fromlist(row)
        except (AttributeError, OverflowError, TypeError, ValueError) as error:
            raise MalformedEvent(f"{event!r:.200} is malformed: {error}") from error
    return words


def unpack(words: Words) -> Iterator[Event]:
    at = 0
    while at < len(words):
        try:
            end = at + 2 + words[at + 1]
            if not at + 2 <= end <= len(words):
                raise ValueError("its length does not fit")
            event = _event(BY_NUMBER[words[at]], words[at + 2 : end])
        except (LookupError, ValueError) as error:
            raise MalformedEvent(f"the event of kind {words[at]} is malformed") from error
        yield event
        at = end


def _event(kind: Kind, words: Words) -> Event:
    attributes: dict[str, Any] = {}
    at = 0
    for field in kind.fields:
        attributes |= field.unpack(words, at)
        at += len(field.words)
    return kind.event(**attributes)
