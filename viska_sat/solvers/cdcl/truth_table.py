# cython: infer_types=True, annotation_typing=False, cdivision=True
"""If a few inputs force all other variables, trying every row can beat any search.

That is so for arithmetic, where learnt clauses rule out little more than their own row. Invariant:
the table gets a small share of the effort, which shows how long it would take. It runs to its end
once that is no more than a few times the search so far.
"""

import cython
from cython.cimports.viska_sat.events import codes
from cython.cimports.viska_sat.solvers.cdcl import account, clauses, inputs, netlist, rows
from cython.cimports.viska_sat.solvers.cdcl.memory import release
from cython.cimports.viska_sat.solvers.cdcl.rows import ALL_FAIL, PAUSED, ROW_HOLDS, Rows
from cython.cimports.viska_sat.solvers.cdcl.shared import Search
from cython.cimports.viska_sat.solvers.cdcl.truth_table import TruthTable

FIRST_TURN = cython.declare(cython.int, 500_000)
TICKS_PER_LITERAL = cython.declare(cython.int, 30)
MOST_LITERALS = cython.declare(cython.int, 1_000_000)
TICKS_PER_WORK = cython.declare(cython.double, 0.0625)
#: Each row of a proof costs its checker a propagation, so there it counts for more than its time.
TICKS_PER_CASE = cython.declare(cython.double, 100)
MOST_CASES = cython.declare(cython.double, 1 << 21)
TRIAL_SHARE = cython.declare(cython.double, 0.01)
TRIAL_PASSES = cython.declare(cython.int, 8)
#: How many times the search's effort the rest may need, for it to be done now, or kept for later.
WITHIN_REACH = cython.declare(cython.double, 2)
WITHIN_SIGHT = cython.declare(cython.double, 300)
#: After a failure, the search goes on so many times as long, for new units may save inputs.
PATIENCE = cython.declare(cython.int, 6)


def prepare(s: Search, own: cython.pointer[TruthTable]) -> None:
    literals = s.given_offsets[s.arena.formula_clauses]
    own.wanted = s.options.truth_table and not s.incremental and literals <= MOST_LITERALS
    own.next_turn = max(FIRST_TURN, TICKS_PER_LITERAL * literals)
    netlist.prepare(s, own.circuit)
    rows.prepare(s, own.rows)
    if own.wanted:
        s.proof.kept = s.arena.formula_clauses


def is_due(s: Search, own: cython.pointer[TruthTable]) -> bool:
    return own.wanted and s.search_ticks >= own.next_turn


def take_turn(s: Search, own: cython.pointer[TruthTable]) -> int:
    own.next_turn = PATIENCE * s.search_ticks
    if own.rows.program.size or _lay_out(s, own):
        outcome = _work(s, own.rows)
        if outcome == PAUSED and _rest(s, own.rows) < WITHIN_SIGHT * s.search_ticks:
            own.next_turn = s.search_ticks + s.search_ticks // 4
            return 0
        if outcome == ALL_FAIL:
            _refute(s, own)
        elif outcome == ROW_HOLDS:
            own.wanted = False
            rows.prefer_row(s, own.rows)
            s.counts.truth_tables += 1
            account.step(s, codes.REPHASED, 1, codes.TRUE_ROW, 0, 0)
    release(own.rows.program)
    release(own.rows.falsity)
    return 0


def _lay_out(s: Search, own: cython.pointer[TruthTable]) -> bool:
    netlist.read_given(s, own.circuit)
    found = inputs.choose(s, own.circuit, s.search_ticks // 10)
    if found:
        rows.lay_out(s, own.rows, own.circuit)
    netlist.forget(own.circuit)
    return found


def _rest(s: Search, table: cython.pointer[Rows]) -> float:
    """The ticks that are still to come, with those of the proof, which is written afterwards."""
    if not s.proof.wanted:
        return rows.to_come(table, TICKS_PER_WORK, 0)
    if table.cases + rows.to_come(table, 0, 1) > MOST_CASES:
        return WITHIN_SIGHT * s.search_ticks
    return rows.to_come(table, TICKS_PER_WORK, TICKS_PER_CASE) + TICKS_PER_CASE * table.cases


def _work(s: Search, table: cython.pointer[Rows]) -> int:
    trial = TRIAL_PASSES * table.program.size + TRIAL_SHARE * s.search_ticks / TICKS_PER_WORK
    most = 2 * WITHIN_REACH * s.search_ticks / TICKS_PER_WORK
    outcome = cython.declare(cython.int, PAUSED)
    while outcome == PAUSED and table.work < most:
        if table.work >= trial and _rest(s, table) > WITHIN_REACH * s.search_ticks:
            break
        outcome = rows.advance(s, table, table.work + table.program.size + 1)
    return outcome


def _refute(s: Search, own: cython.pointer[TruthTable]) -> None:
    if s.proof.wanted:
        work = own.rows.work
        rows.rewind(own.rows)
        own.rows.proving = True
        rows.advance(s, own.rows, work + 1)
    s.counts.truth_tables += 1
    account.step(s, codes.STRUCTURE_FOUND, 2, codes.TRUTH_TABLE, own.circuit.inputs.size, 0)
    s.clause.size = s.origins.sources.size = 0
    clauses.derive(s, codes.TRUTH_TABLE)
