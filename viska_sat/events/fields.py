"""The sorts of field that events are made of: each as words, as attributes and as text.

A literal is a signed DIMACS number, a clause id counts from 0, and a float is its IEEE 754
single-precision bits. In text, variables and clauses count from 1.
"""

import struct
from array import array
from collections.abc import Callable, Iterable, Sequence
from enum import Enum
from operator import attrgetter
from typing import Any, NamedTuple

from viska_sat.events.kinds import Counters
from viska_sat.events.results import Result, Sat, Unsat
from viska_sat.formula.types import Assignment, Clause, ClauseMeta, Lit

Words = Sequence[int]

#: The values that a word may have. Whether a literal or a clause exists is for the state to say.
ANY, POSITIVE, NOT_NEGATIVE = range(-(2**31), 2**31), range(1, 2**31), range(2**31)
#: In place of such values: the word is a float, and not NaN.
FLOAT = range(0)
COUNTER_WORDS = 2 * len(Counters._fields)

_FLOAT, _WORD = struct.Struct("f"), struct.Struct("i")


class Field(NamedTuple):
    #: The words that it always takes.
    words: tuple[range, ...]
    #: From the event to the words; from the words, at an index, to attributes; and as text.
    pack: Callable[[Any], Words]
    unpack: Callable[[Words, int], dict[str, Any]]
    text: Callable[[Any], object]
    #: The words of which any number more follow, to the end of the event.
    repeated: tuple[range, ...] = ()


def _one_word(
    name: str,
    allowed: range,
    to_word: Callable[[Any], int],
    from_word: Callable[[int], object],
    text: Callable[[Any], object],
) -> Field:
    get = attrgetter(name)
    return Field(
        (allowed,),
        lambda event: (to_word(get(event)),),
        lambda words, at: {name: from_word(words[at])},
        lambda event: text(get(event)),
    )


def _bits(number: float) -> int:
    return int(_WORD.unpack(_FLOAT.pack(number))[0])


def _float(word: int) -> float:
    return float(_FLOAT.unpack(_WORD.pack(word))[0])


def _positive(idx: int) -> int:
    if idx < 0:
        raise ValueError("variables count from 0")
    return idx + 1


def _idx(literal: int) -> int:
    return Lit.from_dimacs(literal).var_id


def _signed(event: Any) -> Words:
    idx = event.idx
    if idx < 0:
        raise ValueError("variables count from 0")
    return (idx + 1 if event.assign else -idx - 1,)


def _tag(clause_id: int) -> str:
    return f"c{clause_id + 1}"


def _listing(items: Iterable[object]) -> str:
    return " ".join([":", *map(str, items)])


def number(name: str, allowed: range = ANY) -> Field:
    get = attrgetter(name)
    return Field((allowed,), lambda event: (get(event),), lambda words, at: {name: words[at]}, get)


def clause_id(name: str) -> Field:
    return number(name)._replace(text=lambda event: _tag(getattr(event, name)))


def literal(name: str) -> Field:
    return _one_word(name, ANY, Lit.to_dimacs, Lit.from_dimacs, Lit.to_dimacs)


def real(name: str) -> Field:
    return _one_word(name, FLOAT, _bits, _float, "{:.3f}".format)


def one_of(name: str, *choices: Enum) -> Field:
    """The word is the choice's place among these."""
    return _one_word(
        name,
        range(len(choices)),
        choices.index,
        choices.__getitem__,
        lambda choice: choice.name.lower().replace("_", "-"),
    )


#: `idx` and `assign` as one literal; and `idx` alone as its positive literal.
VALUE = Field(
    (ANY,),
    _signed,
    lambda words, at: {"idx": _idx(words[at]), "assign": words[at] > 0},
    lambda event: _signed(event)[0],
)
VARIABLE = _one_word("idx", POSITIVE, _positive, _idx, _positive)

#: The id of a clause that leaves, or -1.
REPLACED = _one_word(
    "replaces",
    ANY,
    lambda replaced: -1 if replaced is None else replaced,
    lambda word: None if word < 0 else word,
    lambda replaced: "" if replaced is None else f" replaces {_tag(replaced)}",
)

RESOLVENT = Field(
    (),
    lambda event: event.learnt_clause.to_dimacs(),
    lambda words, at: {"learnt_clause": Clause.from_dimacs(words[at:])},
    lambda event: _listing(event.learnt_clause.to_dimacs()),
    (ANY,),
)

CLAUSE_IDS = Field(
    (),
    attrgetter("clause_ids"),
    lambda words, at: {"clause_ids": tuple(words[at:])},
    lambda event: _listing(map(_tag, event.clause_ids)),
    (ANY,),
)


def _pack_clause(event: Any) -> Words:
    clause = event.clause
    meta = clause.meta if isinstance(clause.meta, ClauseMeta) else (-1, 0)
    return (*meta, *clause.to_dimacs())


def _unpack_clause(words: Words, at: int) -> dict[str, Any]:
    meta = ClauseMeta(words[at], words[at + 1])
    return {"clause": Clause.from_dimacs(words[at + 2 :], meta if meta != (-1, 0) else None)}


#: Its id (-1: the next one), its glue (0: unknown), and its literals.
NEW_CLAUSE = Field(
    (ANY, ANY),
    _pack_clause,
    _unpack_clause,
    lambda event: _listing(event.clause.to_dimacs()),
    (ANY,),
)


def _pack_result(event: Any) -> Words:
    if isinstance(event.result, Sat):
        return (1, *event.result.assignment.to_dimacs())
    if isinstance(event.result, Unsat):
        return (0,)
    raise TypeError("the result is neither Sat(assignment) nor Unsat()")


def _unpack_result(words: Words, at: int) -> dict[str, Result]:
    values = (word > 0 for word in words[at + 1 :])
    return {"result": Sat(Assignment(values)) if words[at] else Unsat()}


#: 0 for UNSAT; or 1, then a literal for each variable in order.
RESULT = Field(
    (range(2),),
    _pack_result,
    _unpack_result,
    lambda event: "SAT" if isinstance(event.result, Sat) else "UNSAT",
    (ANY,),
)


def _unpack_counters(words: Words, at: int) -> dict[str, Counters]:
    places = range(at, at + COUNTER_WORDS, 2)
    return {"counters": Counters(*(words[low] + (words[low + 1] << 31) for low in places))}


#: Each counter is two words: its value modulo 2**31, then the rest.
COUNTERS = Field(
    (ANY,) * COUNTER_WORDS,
    lambda event: [word for count in event.counters for word in (count % 2**31, count >> 31)],
    _unpack_counters,
    lambda event: f"step {event.counters.steps} conflicts {event.counters.conflicts}",
)

SCORE_PAIRS = Field(
    (),
    lambda event: [word for signed, score in event.scores for word in (signed, _bits(score))],
    lambda words, at: {
        "scores": tuple(zip(words[at::2], map(_float, words[at + 1 :: 2]), strict=True))
    },
    lambda event: len(event.scores),
    (ANY, FLOAT),
)

#: The next clause id, then three counted lists, as docs/protocol.md gives them. It stays packed.
WHOLE_STATE = Field(
    (ANY,) * 4,
    attrgetter("words"),
    lambda words, at: {"words": array("i", words[at:])},
    lambda event: "",
    (ANY,),
)
