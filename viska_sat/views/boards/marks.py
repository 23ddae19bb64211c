"""What a moment of the search means for any board, in terms of its variables."""

from viska_sat.events import kinds as e
from viska_sat.formula.types import Status
from viska_sat.views.view import Moment

#: A variable's entry in `Marks.values`. OPEN and the two implied ones are as the state has them.
OPEN, IMPLIED, DECIDED, DECIDED_OUT, IMPLIED_OUT = 0, 1, 2, 254, 255
PLACED = (IMPLIED, DECIDED)

# Past this many, marks would cover the board.
_MOST_MARKED = 64
_FEW_UNDONE = 8


def sole_placed(values: bytes) -> int:
    """The index of the one placed value, or -1. Brute force may place several at once."""
    if values.count(IMPLIED) + values.count(DECIDED) != 1:
        return -1
    return max(values.find(IMPLIED), values.find(DECIDED))


def own_blamed(moment: Moment) -> frozenset[int]:
    """The clauses to blame that are the puzzle's: no assumptions, and none that rule out."""
    problem = moment.problem
    if not (moment.blamed and problem.is_restricted):
        return moment.blamed
    return moment.blamed.difference(problem.assumed, problem.ruled_out)


class Marks:
    def __init__(self, moment: Moment) -> None:
        state, event = moment.state, moment.state.last_event
        last_variable = moment.problem.cnf.num_vars
        values = bytearray(last_variable + 1 if state.overview else state.values())
        #: The variables of the false clause.
        self.failed: list[int] = []
        #: The variable that the last event assigned, or 0.
        self.latest = 0
        #: The one placed variable that has just ruled out `latest`, or 0.
        self.cause = 0
        #: The variables that the last event took back; of many, only the placed ones.
        self.undone: list[int] = []
        #: The variables of the clause that the analysis has reached.
        self.analysed: list[int] = []
        #: The clauses to blame for there being no solution.
        self.blamed = own_blamed(moment)
        self.selected = set(moment.selection.variables)
        if not state.overview:
            trail = state.trail()
            for level in range(1, state.level + 1):
                literal = trail[state.level_start(level)]
                values[abs(literal)] = DECIDED if literal > 0 else DECIDED_OUT
            self._read_event(moment, event)
            for clause_id in list(moment.selection.clauses)[:_MOST_MARKED]:
                if clause_id < moment.problem.cnf.num_clauses or state.is_live(clause_id):
                    self.selected.update(map(abs, state.clause(clause_id)))
        self.selected = set(sorted(v for v in self.selected if v <= last_variable)[:_MOST_MARKED])
        self.values = bytes(values)

    def _read_event(self, moment: Moment, event: e.Event | None) -> None:
        state = moment.state
        conflict = state.conflict
        match event:
            case e.Propagate(idx, assign, reason):
                self.latest = idx + 1
                others = [literal for literal in state.clause(reason) if abs(literal) != idx + 1]
                if not assign and len(others) == 1 and others[0] < 0:
                    self.cause = -others[0]
            case e.Decide(idx) | e.PureLiteral(idx):
                self.latest = idx + 1
            case e.Backtrack() | e.BacktrackTo() | e.Restart():
                self.undone = [literal for literal in state.undone if literal > 0]
                if state.undone_count <= _FEW_UNDONE or not self.undone:
                    self.undone = list(map(abs, state.undone[:_MOST_MARKED]))
            case e.Eval(Status.UNSATISFIED) if not moment.hurried:
                conflict = state.first_false_clause()
        analysis = state.analysis
        if conflict >= 0 and analysis and analysis.count and not self.blamed:
            self.analysed = list(map(abs, analysis.clause[:_MOST_MARKED]))
        # Once the blame is known, red means that alone.
        if conflict >= 0 and not self.blamed:
            self.failed = [abs(literal) for literal in state.clause(conflict)[:_MOST_MARKED]]
