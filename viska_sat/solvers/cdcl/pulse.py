# cython: infer_types=True, annotation_typing=False, cdivision=True
"""The pulse that lets Python in.

Invariant: every long loop calls `spend`, so the listener has a turn about every 20 ms. The clock
decides only when that is, never what the search does.
"""

import cython
from cython.cimports.cpython.exc import PyErr_CheckSignals
from cython.cimports.viska_sat.solvers.cdcl import account, overview
from cython.cimports.viska_sat.solvers.cdcl.shared import Search
from cython.cimports.viska_sat.systems.portable import monotonic_seconds

PULSE_SECONDS = cython.declare(cython.double, 0.02)
TICKS_PER_POLL = cython.declare(cython.int, 20000)


def poll(s: Search) -> None:
    s.account.next_poll = s.ticks + TICKS_PER_POLL
    if monotonic_seconds() >= s.account.next_pulse:
        if s.account.wants_reports and not s.account.detail:
            overview.summary(s)
            overview.top_scores(s)
        account.hand_over(s)
        with cython.gil:
            if not s.incremental:  # There the listener checks, and keeps the exception for later.
                PyErr_CheckSignals()
            s.account.next_checkpoint = s.listener.pulse()
        s.account.next_pulse = monotonic_seconds() + PULSE_SECONDS
