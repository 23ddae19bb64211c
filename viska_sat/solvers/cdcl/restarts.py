# cython: infer_types=True, annotation_typing=False, cdivision=True
"""When to undo the decisions and start again, and how many of them to keep.

Invariant: a restart loses no clause, score or phase. `alternating` shares the effort between a
focused mode, which restarts whenever the glue rises and tends to find refutations, and a stable
mode, which restarts seldom and tends to find models.
"""

import cython
from cython.cimports.viska_sat.events.codes import RESTART
from cython.cimports.viska_sat.solvers.cdcl import account, decisions, move_to_front, scores
from cython.cimports.viska_sat.solvers.cdcl.restarts import Restarts
from cython.cimports.viska_sat.solvers.cdcl.shared import Search
from cython.cimports.viska_sat.solvers.cdcl.tables import (
    ALTERNATING,
    GEOMETRIC,
    GLUCOSE,
    LUBY,
    NO_RESTARTS,
)

GEOMETRIC_FIRST = cython.declare(cython.longlong, 512)
LUBY_UNIT = cython.declare(cython.int, 100)
STABLE_UNIT = cython.declare(cython.int, 256)
GLUCOSE_GAP = cython.declare(cython.int, 20)
QUEUE_GAP = cython.declare(cython.int, 2)
GLUCOSE_MARGIN = cython.declare(cython.double, 1.1)
FAST_WINDOW = cython.declare(cython.int, 32)
SLOW_WINDOW = cython.declare(cython.int, 10000)
FIRST_MODE_CONFLICTS = cython.declare(cython.int, 1000)
STABLE_SHARE = cython.declare(cython.double, 0.75)


def prepare(s: Search, own: cython.pointer[Restarts]) -> None:
    s.stable = s.options.restarts not in (GLUCOSE, ALTERNATING)
    own.luby_index = own.luby_value = 1
    move_to_front.prepare(s)
    _schedule(s, own)


def note_glue(s: Search, own: cython.pointer[Restarts], glue: int) -> None:
    if s.front.wanted:
        if s.stable:  # Its glues are far higher, and would hold back the focused mode's restarts.
            return
        move_to_front.note_glue(s, glue)
    own.fast_glue += (glue - own.fast_glue) / min(s.counts.conflicts, FAST_WINDOW)
    own.slow_glue += (glue - own.slow_glue) / min(s.counts.conflicts, SLOW_WINDOW)


def is_due(s: Search, own: cython.pointer[Restarts]) -> bool:
    if s.options.restarts == NO_RESTARTS or not s.trail.level:
        return False
    if _mode_is_over(s, own) or move_to_front.is_due(s):
        return True
    if s.counts.conflicts < own.next_restart:
        return False
    return s.stable or own.fast_glue > GLUCOSE_MARGIN * own.slow_glue


def restart(s: Search, own: cython.pointer[Restarts], fully: bool) -> None:
    switching = _mode_is_over(s, own)
    if move_to_front.is_due(s):
        move_to_front.end_turn(s)
        fully = True
    level = _reusable_levels(s) if s.options.trail_reuse and not (fully or switching) else 0
    if level < s.trail.level:
        decisions.backtrack(s, level)
        s.counts.restarts += 1
        s.counts.reused_levels += level
        account.step(s, RESTART, 1, level, 0, 0)
    if switching:
        _switch_mode(s, own)
    move_to_front.follow_mode(s)
    _schedule(s, own)


def _reusable_levels(s: Search) -> int:
    following = scores.top(s)
    level = min(s.assumptions.levels, s.trail.level)
    while level < s.trail.level:
        decision = s.trail.literals[s.trail.levels[level + 1].start]
        if not scores.is_ahead(s, decision >> 1, following):
            break
        level += 1
    return level


def _schedule(s: Search, own: cython.pointer[Restarts]) -> None:
    if not s.stable:
        gap = QUEUE_GAP if s.front.leads else GLUCOSE_GAP
    elif s.options.restarts == GEOMETRIC:
        gap = GEOMETRIC_FIRST << min(s.counts.restarts, 40)
    else:
        gap = own.luby_value * (LUBY_UNIT if s.options.restarts == LUBY else STABLE_UNIT)
        # Knuth's reluctant doubling yields Luby's sequence: 1 1 2 1 1 2 4 ...
        if own.luby_index & -own.luby_index == own.luby_value:
            own.luby_index += 1
            own.luby_value = 1
        else:
            own.luby_value *= 2
    own.next_restart = s.counts.conflicts + gap


def _mode_is_over(s: Search, own: cython.pointer[Restarts]) -> bool:
    if s.options.restarts != ALTERNATING:
        return False
    if not own.mode_switches:
        return s.counts.conflicts >= FIRST_MODE_CONFLICTS
    turn = own.mode_switches // 2 + 1
    share = STABLE_SHARE if s.stable else 1
    return s.search_ticks - own.mode_start >= share * own.mode_ticks * turn * turn


def _switch_mode(s: Search, own: cython.pointer[Restarts]) -> None:
    if not own.mode_switches:
        own.mode_ticks = s.search_ticks
    own.mode_switches += 1
    own.mode_start = s.search_ticks
    s.stable = not s.stable
    own.luby_index = own.luby_value = 1
    s.phases.target_size = 0
