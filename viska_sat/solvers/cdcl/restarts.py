# cython: infer_types=True, annotation_typing=False, cdivision=True
"""When to undo the decisions and start again, and how many of them to keep.

Invariant: a restart loses no clause, score or phase. `alternating` shares the effort between a
focused mode, which restarts whenever the glue rises and tends to find refutations, and a stable
mode, which restarts seldom and tends to find models.
"""

import cython
from cython.cimports.viska_sat.events.codes import RESTART
from cython.cimports.viska_sat.solvers.cdcl import account, decisions, scores
from cython.cimports.viska_sat.solvers.cdcl.state import (
    ALTERNATING,
    GEOMETRIC,
    GLUCOSE,
    LUBY,
    NO_RESTARTS,
    Search,
)

GEOMETRIC_FIRST = cython.declare(cython.longlong, 512)
LUBY_UNIT = cython.declare(cython.int, 100)
STABLE_UNIT = cython.declare(cython.int, 256)
GLUCOSE_FIRST = cython.declare(cython.int, 20)
GLUCOSE_GAP = cython.declare(cython.int, 20)
GLUCOSE_MARGIN = cython.declare(cython.double, 1.1)
FAST_WINDOW = cython.declare(cython.int, 32)
SLOW_WINDOW = cython.declare(cython.int, 10000)
FIRST_MODE_CONFLICTS = cython.declare(cython.int, 1000)
STABLE_SHARE = cython.declare(cython.double, 0.75)


def prepare(s: Search) -> None:
    s.stable = s.options.restarts not in (GLUCOSE, ALTERNATING)
    s.luby_index = s.luby_value = 1
    _schedule(s)


def note_glue(s: Search, glue: int) -> None:
    s.fast_glue += (glue - s.fast_glue) / min(s.counts.conflicts, FAST_WINDOW)
    s.slow_glue += (glue - s.slow_glue) / min(s.counts.conflicts, SLOW_WINDOW)


def is_due(s: Search) -> bool:
    if s.options.restarts == NO_RESTARTS or not s.level:
        return False
    if _mode_is_over(s):
        return True
    if s.counts.conflicts < s.next_restart:
        return False
    return s.stable or s.fast_glue > GLUCOSE_MARGIN * s.slow_glue


def restart(s: Search, fully: bool) -> None:
    switching = _mode_is_over(s)
    level = _reusable_levels(s) if s.options.trail_reuse and not (fully or switching) else 0
    if level < s.level:
        decisions.backtrack(s, level)
        s.counts.restarts += 1
        s.counts.reused_levels += level
        account.step(s, RESTART, 1, level, 0, 0)
    if switching:
        _switch_mode(s)
    _schedule(s)


def _reusable_levels(s: Search) -> int:
    following = s.scores[scores.top(s)]
    level = 0
    while level < s.level:
        if s.scores[s.trail[s.levels[level + 1].start] >> 1] <= following:
            break
        level += 1
    return level


def _schedule(s: Search) -> None:
    if not s.stable:
        gap = GLUCOSE_GAP if s.counts.conflicts else GLUCOSE_FIRST
    elif s.options.restarts == GEOMETRIC:
        gap = GEOMETRIC_FIRST << min(s.counts.restarts, 40)
    else:
        gap = s.luby_value * (LUBY_UNIT if s.options.restarts == LUBY else STABLE_UNIT)
        # Knuth's reluctant doubling yields Luby's sequence: 1 1 2 1 1 2 4 ...
        if s.luby_index & -s.luby_index == s.luby_value:
            s.luby_index += 1
            s.luby_value = 1
        else:
            s.luby_value *= 2
    s.next_restart = s.counts.conflicts + gap


def _mode_is_over(s: Search) -> bool:
    if s.options.restarts != ALTERNATING:
        return False
    if not s.mode_switches:
        return s.counts.conflicts >= FIRST_MODE_CONFLICTS
    turn = s.mode_switches // 2 + 1
    share = STABLE_SHARE if s.stable else 1
    return s.search_ticks - s.mode_start >= share * s.mode_ticks * turn * turn


def _switch_mode(s: Search) -> None:
    if not s.mode_switches:
        s.mode_ticks = s.search_ticks
    s.mode_switches += 1
    s.mode_start = s.search_ticks
    s.stable = not s.stable
    s.luby_index = s.luby_value = 1
    s.target_size = 0
