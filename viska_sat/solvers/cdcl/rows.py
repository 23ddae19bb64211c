# cython: infer_types=True, annotation_typing=False, cdivision=True
"""Unit propagation in a fixed order, on 512 rows of a truth table at once: a bit, or lane, each.

The first nine inputs differ from lane to lane. Any later variable that some live lane leaves open
is split on, as in DPLL. Invariant: a lane dies only where propagation from its inputs and the
splits ends in a conflict, so each case is a clause that a DRAT checker accepts.
"""

import cython
from cython.cimports.viska_sat.solvers.cdcl import proof
from cython.cimports.viska_sat.solvers.cdcl.memory import claim_stack, push, reserve
from cython.cimports.viska_sat.solvers.cdcl.netlist import Netlist, net_at, nets_with, wire_of
from cython.cimports.viska_sat.solvers.cdcl.pulse import spend
from cython.cimports.viska_sat.solvers.cdcl.rows import (
    ALL_FAIL,
    FALSE_UNLESS_FORCED,
    KIND,
    LANE_INPUTS,
    LANE_WORDS,
    LISTS,
    MOST_SPLITS,
    PAUSED,
    ROW_HOLDS,
    SPLIT_UNLESS_FORCED,
    TOO_DEEP,
    TRUE_UNLESS_FORCED,
    VARIABLE,
    Lanes,
    Rows,
    falsity_of,
)
from cython.cimports.viska_sat.solvers.cdcl.shared import Search
from cython.cimports.viska_sat.systems.portable import lowest_bit

WORK_PER_TICK = cython.declare(cython.int, 16)
WORK_PER_SPLIT = cython.declare(cython.int, 40)


def prepare(s: Search, own: cython.pointer[Rows]) -> None:
    claim_stack(s.memory, own.program)
    claim_stack(s.memory, own.falsity)


def lay_out(s: Search, own: cython.pointer[Rows], circuit: cython.pointer[Netlist]) -> None:
    """A step for each variable, with the clauses in which it comes last."""
    own.program.size = own.falsity.size = own.lane_count = 0
    for rank in range(circuit.order.size):
        variable = circuit.order.items[rank]
        step = own.program.size
        push(own.program, variable)
        push(own.program, SPLIT_UNLESS_FORCED)
        for sign in range(2):
            literal = 2 * variable + sign
            if _lay_out_list(own, circuit, literal) == nets_with(circuit, literal):
                own.program.items[step + KIND] = FALSE_UNLESS_FORCED + sign
        if own.lane_count < min(LANE_INPUTS, circuit.inputs.size):  # noqa: SIM102
            if variable == circuit.inputs.items[own.lane_count]:
                own.program.items[step + KIND] = own.lane_count
                own.lane_inputs[own.lane_count] = variable
                own.lane_count += 1
        spend(s, 1 + (own.program.size - step) // 4)
    words = 2 * circuit.order.size * (cython.sizeof(Lanes) // cython.sizeof(cython.int))
    reserve(own.falsity, words)
    own.falsity.size = words
    rewind(own)


def _lay_out_list(own: cython.pointer[Rows], circuit: cython.pointer[Netlist], literal: int) -> int:
    """Their number; then for each clause, how many other literals it has, and their places."""
    count = own.program.size
    push(own.program, 0)
    for at in range(circuit.starts.items[literal], circuit.starts.items[literal + 1]):
        net = net_at(circuit, circuit.holding.items[at])
        if net.last == literal:
            own.program.items[count] += 1
            push(own.program, net.size - 1)
            for index in range(net.size):
                other = net.literals[index]
                if other != literal:
                    push(own.program, 2 * (wire_of(circuit, other >> 1).rank - 1) + (other & 1))
    return own.program.items[count]


def rewind(own: cython.pointer[Rows]) -> None:
    own.depth = own.step = own.rank = own.work = own.cases = 0
    for lane in range(64 * LANE_WORDS):
        own.live.words[lane >> 6] = own.live.words[lane >> 6] << 1 | (
            lane ^ 63 < 1 << own.lane_count
        )


def advance(s: Search, own: cython.pointer[Rows], work: cython.longlong) -> int:
    """Go on until so much is done in all, or the table ends."""
    while own.work < work:
        before = own.work
        if not _follow(own):
            if not _turn_back(s, own):
                return ALL_FAIL
        elif own.step == own.program.size:
            return ROW_HOLDS
        elif own.depth == MOST_SPLITS:
            return TOO_DEEP
        else:
            _split(own)
        spend(s, (own.work - before) // WORK_PER_TICK)
    return PAUSED


def _follow(own: cython.pointer[Rows]) -> bool:
    """Take steps until one needs a split or none is left. False as soon as no lane lives."""
    falsity = falsity_of(own, 0)
    place = falsity_of(own, own.rank)
    step = first = own.program.items + own.step
    end = own.program.items + own.program.size
    alive = _any(cython.address(own.live))
    while alive and step != end:
        following = _force(_force(step + LISTS, falsity, place + 1), falsity, place)
        amiss = cython.declare(cython.ulonglong, 0)
        for word in range(LANE_WORDS):
            amiss |= own.live.words[word] & ~(place[0].words[word] ^ place[1].words[word])
        if amiss or step[KIND] < LANE_INPUTS:
            if _settle(own, step[KIND], place):
                break
            alive = _any(cython.address(own.live))
        step = following
        place += 2
    own.work += step - first
    own.step = step - own.program.items
    own.rank = (place - falsity) // 2
    return alive


def _force(
    clauses: cython.p_int, falsity: cython.pointer[Lanes], opposite: cython.pointer[Lanes]
) -> cython.p_int:
    """Find the lanes in which a list of clauses forces its literal. Give the end of the list."""
    forced = cython.declare(Lanes)
    unit = cython.declare(Lanes)
    for word in range(LANE_WORDS):
        forced.words[word] = 0
    at = clauses + 1
    for _ in range(clauses[0]):
        for word in range(LANE_WORDS):
            unit.words[word] = ~cython.cast(cython.ulonglong, 0)
        for index in range(1, at[0] + 1):
            other = falsity + at[index]
            for word in range(LANE_WORDS):
                unit.words[word] &= other.words[word]
        for word in range(LANE_WORDS):
            forced.words[word] |= unit.words[word]
        at += at[0] + 1
    opposite[0] = forced
    return at


def _any(lanes: cython.pointer[Lanes]) -> bool:
    bits = cython.declare(cython.ulonglong, 0)
    for word in range(LANE_WORDS):
        bits |= lanes.words[word]
    return bits != 0


def _settle(own: cython.pointer[Rows], kind: int, place: cython.pointer[Lanes]) -> bool:
    """End the lanes in which a variable is forced both ways. True if it must be split on."""
    for lane in range(64 * LANE_WORDS if kind < LANE_INPUTS else 0):
        place[lane >> kind & 1].words[lane >> 6] |= cython.cast(cython.ulonglong, 1) << (lane & 63)
    free = cython.declare(cython.ulonglong, 0)
    for word in range(LANE_WORDS):
        own.live.words[word] &= ~(place[0].words[word] & place[1].words[word])
        free |= own.live.words[word] & ~(place[0].words[word] | place[1].words[word])
    return free and kind == SPLIT_UNLESS_FORCED


def _split(own: cython.pointer[Rows]) -> None:
    # Either value may be the cheap one, so `to_come` is fair only if the first is by lot.
    sign = cython.cast(cython.uint, own.work) * cython.cast(cython.uint, 0x61C88647) >> 31
    split = own.splits + own.depth
    own.depth += 1
    split.live, split.step, split.rank = own.live, own.step, own.rank
    split.work, split.cases = own.work, own.cases
    split.literal = 2 * own.program.items[own.step + VARIABLE] + sign
    split.is_second = False
    _take_side(own, sign)


def _take_side(own: cython.pointer[Rows], sign: int) -> None:
    """Give the present step's variable a value in all lanes, and go to the next step."""
    place = falsity_of(own, own.rank)
    falsity = falsity_of(own, 0)
    step = own.program.items + own.step
    following = _force(_force(step + LISTS, falsity, place + 1), falsity, place)
    for word in range(LANE_WORDS):
        own.live.words[word] &= ~place[sign].words[word]
        place[sign ^ 1].words[word] = ~cython.cast(cython.ulonglong, 0)
    own.work += WORK_PER_SPLIT + (following - step)
    own.step += following - step
    own.rank += 1


def _turn_back(s: Search, own: cython.pointer[Rows]) -> bool:
    """To the second value of the latest split that has one left. False if there is none."""
    deepest = own.depth
    while own.depth and own.splits[own.depth - 1].is_second:
        own.depth -= 1
    if not own.depth:
        for inputs in range(own.lane_count if own.proving else 0, 0, -1):
            for lane in range(1 << inputs):
                _write_case(s, own, lane, inputs, 0, False)
        return False
    if own.proving:
        _write_cases(s, own, own.depth, False)
    split = own.splits + own.depth - 1
    for depth in range(deepest if own.proving else 0, own.depth, -1):
        own.splits[depth - 1].literal ^= 1
        _write_cases(s, own, depth, True)
    own.cases += 1 << own.lane_count
    own.live, own.step, own.rank = split.live, split.step, split.rank
    split.literal ^= 1
    split.is_second = True
    _take_side(own, split.literal & 1)
    return True


def to_come(own: cython.pointer[Rows], per_work: float, per_case: float) -> float:
    """The cost of the rest, if each second value costs what the first does."""
    rest = 0.0
    for depth in range(own.depth - 1, -1, -1):
        split = own.splits + depth
        if not split.is_second:
            rest += rest + per_work * (own.work - split.work) + per_case * (own.cases - split.cases)
    return rest


def prefer_row(s: Search, own: cython.pointer[Rows]) -> None:
    """After ROW_HOLDS, make the first live row's values those that decisions take."""
    word = cython.declare(cython.int, 0)
    while not own.live.words[word]:
        word += 1
    bit = lowest_bit(own.live.words[word])
    step = own.program.items
    for rank in range(own.rank):
        place = falsity_of(own, rank)
        true = place[1].words[word] >> bit & 1
        if step[KIND] == TRUE_UNLESS_FORCED:
            true = ~place[0].words[word] >> bit & 1
        s.phases.saved[step[VARIABLE]] = s.phases.target[step[VARIABLE]] = 1 if true else -1
        step += LISTS
        for _ in range(2):
            step += 1
            for _clause in range(step[-1]):
                step += step[0] + 1


def _write_cases(s: Search, own: cython.pointer[Rows], depth: int, deleting: bool) -> None:
    for lane in range(1 << own.lane_count):
        if own.splits[depth - 1].live.words[lane >> 6] >> (lane & 63) & 1:
            _write_case(s, own, lane, own.lane_count, depth, deleting)


def _write_case(
    s: Search, own: cython.pointer[Rows], lane: int, inputs: int, depth: int, deleting: bool
) -> None:
    """The clause that rules out so many of the lane's inputs, with so many splits."""
    s.clause.size = 0
    # The latest come first, since a checker watches those and they are mostly unassigned.
    for index in range(depth - 1, -1, -1):
        push(s.clause, own.splits[index].literal ^ 1)
    for index in range(inputs):
        push(s.clause, 2 * own.lane_inputs[index] + (lane >> index & 1))
    if deleting:
        proof.withdraw(s.proof, s.clause.items, s.clause.size)
    else:
        proof.add(s.proof, s.clause.items, s.clause.size)
    spend(s, s.clause.size // 2)
