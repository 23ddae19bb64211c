"""The compiled rows against the msgpack library, and messages that lie."""

import random
import struct
from array import array
from contextlib import suppress

import msgpack
import pytest

from viska_sat.events.kinds import Counters, ScoreBumped, Scores, Summary
from viska_sat.events.packing import pack
from viska_sat.formula.types import Lit
from viska_sat.runner.wire import messages, rows
from viska_sat.runner.wire.rows import BadMessage

EDGES = [
    sign * (2**bits + offset)
    for bits in (0, 5, 7, 8, 15, 16, 30)
    for offset in (-1, 0, 1)
    for sign in (1, -1)
] + [2**31 - 1, 1 - 2**31]


def packed(*items, single=True):
    return b"".join(msgpack.packb(item, use_single_float=single) for item in items)


@pytest.mark.parametrize(
    "values", [EDGES, [], [1] * 14, [1] * 15, [7] * 65534, [7] * 65535], ids=len
)
def test_integers_are_written_and_read_as_the_library_does(values):
    words = array("i", [18, len(values), *values])
    assert rows.encode_events(words) == packed([18, *values])
    assert rows.decode_events(packed([18, *values])) == words
    literals, offsets = array("i", values), array("q", [0, 0, len(values)])
    assert rows.encode_clauses(literals, offsets, 0, 2) == packed([], values)
    assert rows.decode_clauses(packed([], values), 0) == (literals, offsets[1:])


def test_floats_are_floats_of_any_width():
    summary = Summary(Counters(2**31 + 5), 1.5, 2.0, float("-inf"), 9)
    words = pack([ScoreBumped(Lit(2), -0.25), Scores(((1, 3.0), (-2, 0.5))), summary])
    listed = [[14, 3, -0.25], [33, 1, 3.0, -2, 0.5], [32, 5, 1, *[0] * 12, 1.5, 2.0, -1e999, 9]]
    assert rows.encode_events(words) == packed(*listed)
    assert rows.decode_events(packed(*listed)) == words
    listed[1][2] = 3  # as a language with one type of number writes it
    assert rows.decode_events(packed(*listed, single=False)) == words


def test_integers_need_not_be_in_their_shortest_form():
    data = b"\xdd\0\0\0\3" + struct.pack(">BQBqBb", 0xCF, 2, 0xD3, -70000, 0xD0, 5)
    assert rows.decode_events(data).tolist() == [2, 2, -70000, 5]


@pytest.mark.parametrize(
    "row",
    [[], 5, [1, 2**31], [1, -(2**31)], [1, 2**64 - 1], [1, 1.0], [1, None], [1, [1]], [1, True]],
    ids=str,
)
def test_other_values_are_refused(row):
    with pytest.raises(BadMessage, match="event 2"):
        rows.decode_events(packed([1, 1], row))


def test_nan_is_refused():
    with pytest.raises(BadMessage):
        rows.decode_events(packed([14, 1, float("nan")]))


def test_whatever_is_accepted_means_what_the_library_says():
    draw = random.Random(3)
    good = packed(*([2, *draw.sample(EDGES, 3)] for _ in range(5)))
    accepted = 0
    for _ in range(5000):
        data = bytearray(good[: draw.choice((len(good), draw.randrange(1, len(good))))])
        data[draw.randrange(len(data))] = draw.randrange(256)
        with suppress(BadMessage):
            rows.decode_events(bytes(data))
        with suppress(BadMessage):
            literals, ends = rows.decode_clauses(bytes(data), 0)
            unpacker = msgpack.Unpacker()
            unpacker.feed(data)
            listed = [literals[a:b].tolist() for a, b in zip([0, *ends], ends, strict=False)]
            assert listed == list(unpacker)
            accepted += 1
    assert accepted > 500


@pytest.mark.parametrize(
    "data",
    [
        b"",
        b"\x91" * 5000,
        b"\xdd\x7f\xff\xff\xff" * 900,
        b"\x81\xa4type\xa1\xff",
        b"\x81\x90\x01",
        b"\x81\xa4type\xd5\xff\0\0",
        packed({"type": 1}),
        packed({"type": "job", "title": "x" * 2**21}),
    ],
    ids=["empty", "deep", "lengths", "utf-8", "key", "timestamp", "type", "large"],
)
def test_a_malformed_map_is_refused(data):
    with pytest.raises(BadMessage, match="must open with a msgpack map"):
        messages.decode(data)
