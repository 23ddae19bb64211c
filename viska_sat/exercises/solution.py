"""The worked solution: the verdict, every step with its reason, and each conflict's graph."""

from array import array
from types import SimpleNamespace

from viska_sat.events import kinds as e
from viska_sat.events.packing import pack
from viska_sat.events.results import Sat
from viska_sat.events.trace import TraceWriter
from viska_sat.exercises.sheet import question
from viska_sat.formula.problem import Problem
from viska_sat.solvers.catalogue import make_solver
from viska_sat.solvers.spec import SolverSpec
from viska_sat.views.export.notation.document import (
    Block,
    Figure,
    Heading,
    Paragraph,
    Table,
    Words,
    joined,
)
from viska_sat.views.export.notation.resolution import resolution_chains
from viska_sat.views.export.notation.symbols import Symbols
from viska_sat.views.export.pictures import PICTURES, new_view, settled_picture
from viska_sat.views.export.replay import Replay
from viska_sat.views.sentences import sentence
from viska_sat.views.view import Moment

_WIDTH = 940


def solution(problem: Problem, spec: SolverSpec, stem: str) -> list[Block]:
    """The names of the figures' files begin with `stem`."""
    events: list[e.Event] = []
    result = make_solver(problem.cnf, spec, SimpleNamespace(handle_event=events.append)).solve()
    words, writer = pack(events), TraceWriter(problem.cnf.num_clauses)
    rows: list[list[Words]] = []
    conflicts: list[Block] = []
    replay = Replay(problem, spec, [words], first=1)
    # The learnt clause's graph has the cut; other conflicts have no analysis to wait for.
    drawn_at = (e.LearntClause, e.RootConflict) if spec.solver == "simple-cdcl" else (e.Conflict,)
    for event, moment in zip(events, replay, strict=True):
        state = moment.state
        rows.append([str(state.step), writer.line(event), sentence(problem, spec, state).text])
        if isinstance(event, drawn_at):
            conflicts += _conflict(moment, words, stem)
    verdict: Words = "The formula is unsatisfiable."
    if isinstance(result, Sat):
        model: list[Words] = [[Symbols(problem).literal(x)] for x in result.assignment.to_dimacs()]
        verdict = ["The formula is satisfiable. The run ends with ", *joined(", ", model), "."]
    depth = max(node.depth for node in replay.moment.state.tree())
    return [
        *question(problem, spec),
        Heading("Result"),
        Paragraph(verdict),
        Heading("The run"),
        Table(("Step", "Line", "Why"), "rll", rows),
        *conflicts,
        Heading("The search tree"),
        _figure(replay.moment, "search-tree", 160 + 50 * depth, f"{stem}-tree.svg"),
    ]


def _conflict(moment: Moment, words: "array[int]", stem: str) -> list[Block]:
    state = moment.state
    number = state.counters.conflicts
    graph = _figure(
        moment, "implication-graph", 300 + 70 * state.level, f"{stem}-conflict-{number}.svg"
    )
    if moment.spec.solver != "simple-cdcl":
        return [Heading(f"Conflict {number}, at level {state.level}"), graph]
    replay = Replay(moment.problem, moment.spec, [words])
    heading, *chain = resolution_chains(replay, conflict=number, levels=True)
    return [heading, graph, *chain]


def _figure(moment: Moment, key: str, height: int, file: str) -> Figure:
    view = new_view(PICTURES[key], levels=False)
    picture = settled_picture(moment, view, (_WIDTH, min(height, 1200)))
    return Figure(PICTURES[key].title, picture, file)
