"""The Search tree panel: what fits of the tree, between a line above and a line below."""

from collections import Counter

from viska_sat.drawing.lettering import count_of, draw_notice, shortened
from viska_sat.drawing.palette import Ink
from viska_sat.drawing.picture import Picture
from viska_sat.formula.problem import Problem
from viska_sat.state.tree_nodes import NodeKind, TreeNode
from viska_sat.views.search_tree.drawing import ROW, Grid, TreeDrawing, chip_width
from viska_sat.views.view import GraphView, Moment

_MOST_NODES = 70
_POWERS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_MARGIN, _LINE = 12, 24
#: Room for folded subtrees to the left of the first column, and for labels under the last row.
_FOLDS, _LABELS = 62, 26


class SearchTreeView(GraphView):
    def __init__(self) -> None:
        super().__init__()
        self._chip: tuple[Problem, float] | None = None

    def draw(self, moment: Moment, picture: Picture) -> None:
        state = moment.state
        if state.overview:
            draw_notice(picture, "At top speed the solver reports no decisions. Pause to see them.")
            return
        chronological = not moment.spec.solver.endswith("cdcl") and not state.counters.learnt
        top = _MARGIN + (_LINE + 12) * chronological
        nodes, grid = self._laid_out(moment, picture, top)
        if len(nodes) == 1:
            draw_notice(
                picture,
                "No decisions were made."
                if state.verdict is not None
                else "Each decision will add a branch here, and each conflict a dead end.",
            )
            return
        counters = state.counters
        decisions, conflicts = counters.decisions, counters.conflicts
        picture.note = f"{count_of(decisions, 'decision')} · {count_of(conflicts, 'dead end')}"
        TreeDrawing(moment, picture, self.camera, grid, nodes).draw()
        if chronological:
            _draw_share(moment, picture)
        y = picture.height - _LINE / 2 - 2
        for text, ink in ((_hidden(nodes), Ink.MUTED), _remark(moment, nodes)):
            if text:
                picture.text(_MARGIN, y, shortened(text, 12, picture.width - 2 * _MARGIN), ink, 12)
                y -= 18

    def _laid_out(self, moment: Moment, picture: Picture, top: int) -> tuple[list[TreeNode], Grid]:
        """The scale depends on the formula and the panel alone, so that nodes keep their places."""
        problem = moment.problem
        if self._chip is None or self._chip[0] is not problem:
            self._chip = problem, chip_width(problem)
        chip, variables = self._chip[1], problem.cnf.num_vars
        beside = 22 if moment.spec.solver == "brute-force" else 22 + 8 * len(str(variables))
        column = chip + beside
        width = max(1.0, picture.width - _MARGIN)
        height = max(1.0, picture.height - top - 18 - _LINE)
        by_height = max(0.93, height / (ROW * min(variables + 2, 14) + _LABELS))
        scale = max(0.8, min(width / (_FOLDS + 5 * column), by_height, 1.25))
        columns = max(1, int((width / scale - _FOLDS) / column))
        rows = max(3, int((height / scale - _LABELS) / ROW))
        # A jump points into the next column before anything is there.
        spare = moment.state.counters.learnt > 0
        nodes = moment.state.tree(max(1, columns - spare), rows, _MOST_NODES)
        self.camera.frame(picture, picture.width / scale, picture.height / scale, scale)
        # A small tree is centred, in a width that grows only now and then.
        used = nodes[-1].column - nodes[0].column + 1
        folds = any(node.kind is NodeKind.FOLDED for node in nodes) or nodes[0].column
        reserved = columns if folds else min(columns, (used + 3) // 4 * 4)
        left = max(_FOLDS, (width / scale - reserved * column) / 2)
        return nodes, Grid(left + chip / 2, top / scale + ROW / 2, column, chip)


def _draw_share(moment: Moment, picture: Picture) -> None:
    share, variables = moment.state.ruled_out, moment.problem.cnf.num_vars
    if 0 < share < 0.001:
        figure = "under 0.1%"
    else:
        figure = f"{share if share == 1 else min(share, 0.999):.1%}".replace(".0%", "%")
    total = f"{2**variables:,}" if variables <= 20 else "2" + str(variables).translate(_POWERS)
    width = picture.width - 2 * _MARGIN
    text = f"Ruled out: {figure} of all {total} assignments"
    picture.text(_MARGIN, _MARGIN + 6, shortened(text, 13, width), Ink.TEXT, 13)
    picture.box(_MARGIN, _MARGIN + 20, width, 5, Ink.RAISED, 2.5)
    if share:
        picture.box(_MARGIN, _MARGIN + 20, max(2, width * share), 5, Ink.CONFLICT, 2.5)


def _hidden(nodes: list[TreeNode]) -> str:
    merged = [node for node in nodes if node.kind >= NodeKind.FOLDED]
    counts = {
        "dead end": sum(node.conflicts for node in merged),
        "decision": sum(node.decisions for node in merged),
    }
    parts = [count_of(count, noun) for noun, count in counts.items() if count]
    return f"Folded away: {' and '.join(parts)}" if parts else ""


def _remark(moment: Moment, nodes: list[TreeNode]) -> tuple[str, Ink]:
    """The latest lesson, or else the failure that nothing was learnt from."""
    ends = [node for node in nodes if node.kind is NodeKind.DEAD_END]
    for node in reversed(ends):
        if literals := moment.state.clause(node.learnt):
            return f"Learnt c{node.learnt + 1}: {moment.problem.clause_text(literals)}", Ink.LEARNT
    for clause, times in Counter(node.clause for node in ends).most_common(1):
        if times > 1:
            text = moment.problem.clause_text(moment.state.clause(clause))
            often = "twice" if times == 2 else f"{times} times"
            return f"c{clause + 1} fails {often} here: {text}", Ink.CONFLICT
    return "", Ink.MUTED
