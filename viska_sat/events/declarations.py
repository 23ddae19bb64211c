"""The table of events as Cython declarations. Each build writes them to `codes.pxd`."""

from collections.abc import Callable, Iterable

from viska_sat.events.fields import ANY, COUNTER_WORDS, FLOAT
from viska_sat.events.kinds import Cause, Counters, Order, Phases
from viska_sat.events.table import FIRST_REPORT, Kind


def declarations() -> str:
    counters = [(name.upper(), index) for index, name in enumerate(Counters._fields)]
    parts = [
        "# Written by the build from viska_sat/events/table.py.",
        _enum([*Kind.__members__.items(), ("FIRST_REPORT", FIRST_REPORT)]),
        _enum(Cause.__members__.items()),
        _enum(Phases.__members__.items()),
        _enum(Order.__members__.items()),
        _enum([*counters, ("COUNTERS", len(counters)), ("COUNTER_WORDS", COUNTER_WORDS)]),
        _test("has_length", "Py_ssize_t length", _length_fits),
        _test("has_values", "const int* words", _values_fit),
        _test("is_float", "Py_ssize_t index", _is_float),
    ]
    return "\n\n".join(parts) + "\n"


def _enum(members: Iterable[tuple[str, int]]) -> str:
    return "\n    ".join(["cdef enum:", *(f"{name} = {int(value)}" for name, value in members)])


def _test(name: str, parameter: str, condition: Callable[[Kind], str]) -> str:
    """A function that answers for each kind by its condition, and is false for other numbers."""
    cases = [f"if kind == {kind.name}:\n        return {condition(kind)}" for kind in Kind]
    head = f"cdef inline bint {name}(int kind, {parameter}) noexcept nogil:"
    return f"{head}\n    " + "\n    el".join(cases) + "\n    return False"


def _words(kind: Kind) -> tuple[list[range], tuple[range, ...]]:
    """Those that every event of the kind has, and those that may repeat after them."""
    fixed = [word for field in kind.fields for word in field.words]
    return fixed, kind.fields[-1].repeated if kind.fields else ()


def _length_fits(kind: Kind) -> str:
    fixed, repeated = _words(kind)
    return f"length {'>=' if repeated else '=='} {len(fixed)}"


def _values_fit(kind: Kind) -> str:
    conditions = [
        f"words[{index}] & 0x7FFFFFFF <= 0x7F800000"  # not NaN
        if word is FLOAT
        else f"{word[0]} <= words[{index}] <= {word[-1]}"
        for index, word in enumerate(_words(kind)[0])
        if word is not ANY
    ]
    return " and ".join(conditions) or "True"


def _is_float(kind: Kind) -> str:
    fixed, repeated = _words(kind)
    conditions = [f"index == {index}" for index, word in enumerate(fixed) if word is FLOAT]
    conditions += [
        f"index >= {len(fixed)} and (index - {len(fixed)}) % {len(repeated)} == {index}"
        for index, word in enumerate(repeated)
        if word is FLOAT
    ]
    return " or ".join(conditions) or "False"
