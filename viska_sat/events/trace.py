"""Events as lines of text, with variables and clauses numbered from 1."""

from collections.abc import Iterable

from viska_sat.events import kinds as e
from viska_sat.events.results import Sat
from viska_sat.formula.types import Clause


class TraceWriter:
    """Gives a line for each event of a run in turn, counting the clauses that the run adds."""

    def __init__(self, num_clauses: int) -> None:
        self._next_id = num_clauses

    def line(self, event: e.Event) -> str:
        match event:
            case e.Propagate(idx, assign, reason):
                return f"propagate {_signed(idx, assign)} c{reason + 1}"
            case e.Decide(idx, assign):
                return f"decide {_signed(idx, assign)}"
            case e.Backtrack(idx):
                return f"backtrack {idx + 1}"
            case e.WatchMoved(clause_id, old, new):
                return f"watch c{clause_id + 1} {old.to_dimacs()} -> {new.to_dimacs()}"
            case e.Resolve(lit, reason, resolvent):
                return _listing(f"resolve {lit.to_dimacs()} c{reason + 1}", resolvent.to_dimacs())
            case e.ScoreBumped(lit, log_score):
                return f"bump {lit.to_dimacs()} {log_score:.3f}"
            case e.Conflict(reason):
                return f"conflict c{reason + 1}"
            case e.Eval(result):
                return f"eval {result.value}"
            case e.LiteralMinimised(lit):
                return f"minimise {lit.to_dimacs()}"
            case e.LearntClause(clause):
                return _listing(f"learn {self._number(clause)}", clause.to_dimacs())
            case e.BacktrackTo(level):
                return f"backtrack-to {level}"
            case e.RootConflict():
                return "root-conflict"
            case e.Finish(result):
                return "finish SAT" if isinstance(result, Sat) else "finish UNSAT"
            case e.PureLiteral(idx, assign):
                return f"pure {_signed(idx, assign)}"
            case e.BranchSkipped(idx):
                return f"skip {idx + 1}"
            case e.Restart(level):
                return f"restart {level}"
            case e.ClauseDerived(cause, clause, replaces):
                head = f"derive {self._number(clause)} {_word(cause)}"
                head += "" if replaces is None else f" replaces c{replaces + 1}"
                return _listing(head, clause.to_dimacs())
            case e.ClausesDeleted(cause, clause_ids):
                return _listing(f"delete {_word(cause)}", (f"c{n + 1}" for n in clause_ids))
            case e.VariableEliminated(idx, removed, added):
                return f"eliminate {idx + 1} removed {removed} added {added}"
            case e.Rephased(phases):
                return f"rephase {_word(phases)}"
            case e.Summary(counters):
                return f"summary step {counters.steps} conflicts {counters.conflicts}"
            case e.Scores(scores):
                return f"scores {len(scores)}"
            case e.Watches(clause_id, first, second):
                return _listing(
                    f"watches c{clause_id + 1}", (first.to_dimacs(), second.to_dimacs())
                )
            case e.Snapshot(counters, words):
                self._next_id = words[0]
                return f"snapshot step {counters.steps} conflicts {counters.conflicts}"

    def _number(self, clause: Clause) -> str:
        stated = getattr(clause.meta, "clause_id", -1)
        self._next_id = (self._next_id if stated < 0 else stated) + 1
        return f"c{self._next_id}"


def _signed(idx: int, assign: bool) -> int:
    return idx + 1 if assign else -idx - 1


def _word(name: e.Cause | e.Phases) -> str:
    return name.name.lower().replace("_", "-")


def _listing(head: str, items: Iterable[object]) -> str:
    return " ".join([head, ":", *map(str, items)])
