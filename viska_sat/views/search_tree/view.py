"""The Search tree panel: what fits of the tree, between a line above and a line below."""

from collections import Counter

from viska_sat.drawing.lettering import count_of, draw_notice
from viska_sat.drawing.palette import Ink
from viska_sat.drawing.picture import Picture
from viska_sat.events import kinds as events
from viska_sat.formula.problem import Problem
from viska_sat.state.tree_nodes import NodeKind, TreeNode
from viska_sat.views import footer
from viska_sat.views.glossary import GLOSSARY
from viska_sat.views.search_tree.drawing import Grid, TreeDrawing, brief, chip_width
from viska_sat.views.view import GraphView, Moment

_MOST_NODES = 70
_POWERS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_MARGIN, _SHARE = 12, 36
#: Room for folded subtrees to the left of the first column, and for labels under the last row.
_FOLDS, _LABELS = 62, 30
#: In a panel lower than this, rows are closer and the footer has one line.
_LOW = 400
_ROW, _LOW_ROW = 44, 34
_RULED_OUT = (
    "A dead end at level n rules out one in 2ⁿ of all assignments. With all ruled out, the "
    "formula is unsatisfiable."
)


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
        is_low = picture.height < _LOW
        top = 6 if is_low else _MARGIN + _SHARE * chronological
        bottom = picture.height - footer.HEIGHT - footer.LINE * (not is_low)
        nodes, grid, above = self._laid_out(moment, picture, top, bottom)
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
        drawing = TreeDrawing(moment, picture, self.camera, grid, nodes)
        drawing.draw()
        footer.crop(picture, top - 4, bottom)
        if chronological:
            _draw_share(moment, picture, is_low)
        remark, ink, is_news = _remark(moment, nodes)
        if drawing.untold and not is_news:
            remark, ink, is_news = [drawing.untold], Ink.TEXT, True
        key = _key(nodes, above, drawing.shortened_lesson)
        has_key = bool(key) and not (is_low and is_news)
        if has_key:
            footer.draw_footer(picture, key, Ink.MUTED, GLOSSARY["search tree"])
        if remark and not (is_low and has_key):
            footer.draw_footer(picture, remark, ink, line=has_key)

    def _laid_out(
        self, moment: Moment, picture: Picture, top: float, bottom: float
    ) -> tuple[list[TreeNode], Grid, int]:
        """The scale depends on the formula and the panel alone, so that nodes keep their places.

        Also gives the number of rows that a very low panel loses at the top.
        """
        problem = moment.problem
        if self._chip is None or self._chip[0] is not problem:
            self._chip = problem, chip_width(problem)
        chip, variables = self._chip[1], problem.cnf.num_vars
        beside = 22 if moment.spec.solver == "brute-force" else 27 + 8 * len(str(variables))
        column = chip + beside
        width = max(1.0, picture.width - _MARGIN)
        height, row = max(1.0, bottom - top), _LOW_ROW if picture.height < _LOW else _ROW
        by_height = max(
            0.93 if row == _ROW else 0.85, height / (row * min(variables + 2, 14) + _LABELS)
        )
        scale = max(0.85, min(width / (_FOLDS + 5 * column), by_height, 1.25))
        columns = max(1, int((width / scale - _FOLDS) / column))
        rows = max(2, int((height / scale - _LABELS) / row))
        # A jump's arrow needs the gap before the next column.
        spare = moment.state.counters.learnt > 0 and columns > 3
        nodes = moment.state.tree(columns - spare, rows, _MOST_NODES)
        above = max(0, max(node.depth for node in nodes) + 1 - rows)
        self.camera.frame(picture, picture.width / scale, picture.height / scale, scale)
        # A small tree is centred, in a width that grows only now and then.
        used = nodes[-1].column - nodes[0].column + 1
        folds = any(node.kind is NodeKind.FOLDED for node in nodes) or nodes[0].column
        reserved = columns if folds else min(columns, (used + 3) // 4 * 4)
        left = max(_FOLDS, (width / scale - reserved * column) / 2)
        return (
            nodes,
            Grid(left + chip / 2, top / scale + row * (0.5 - above), column, row, chip),
            above,
        )


def _draw_share(moment: Moment, picture: Picture, is_low: bool) -> None:
    share, variables = moment.state.ruled_out, moment.problem.cnf.num_vars
    if 0 < share < 0.001:
        figure = "under 0.1%"
    else:
        figure = f"{share if share == 1 else min(share, 0.999):.1%}".replace(".0%", "%")
    total = f"{2**variables:,}" if variables <= 20 else "2" + str(variables).translate(_POWERS)
    width = picture.width - 2 * _MARGIN
    wordings = [f"Ruled out: {figure} of all {total} assignments", f"Ruled out: {figure}"]
    y, height = (0, 3) if is_low else (_MARGIN + 20, 5)
    if is_low:
        picture.note = f"{figure} ruled out · {picture.note}"
    else:
        picture.text(_MARGIN, _MARGIN + 6, footer.first_fitting(wordings, 13, width), Ink.TEXT, 13)
    picture.box(_MARGIN, y, width, height, Ink.RAISED, height / 2)
    if share:
        picture.box(_MARGIN, y, max(2, width * share), height, Ink.CONFLICT, height / 2)
    picture.explain(_MARGIN, 0, width, y + height + 3, f"{wordings[0]}. {_RULED_OUT}")


def _key(nodes: list[TreeNode], above: int, lesson: str) -> list[str]:
    """What is hidden, and what the badges mean."""
    hidden = [node for node in nodes if node.kind >= NodeKind.FOLDED or node.depth < above]
    counts = {
        "dead end": sum(node.conflicts for node in hidden),
        "decision": sum(node.decisions for node in hidden),
    }
    held = " and ".join(count_of(count, noun) for noun, count in counts.items() if count)
    parts = [f"Folded away: {held}"] if held else []
    badged = (node for node in nodes if node.kind <= NodeKind.ASSERTED and node.depth >= above)
    if implied := next((node.implied for node in badged if node.implied), 0):
        parts.append(f"+{brief(implied)} means {count_of(implied, 'implied value')}")
    if lesson:
        parts.append(f"+{lesson} means that {lesson} was learnt")
    return [" · ".join(parts[:count]) for count in range(len(parts), 0, -1)] + [held] * bool(held)


def _remark(moment: Moment, nodes: list[TreeNode]) -> tuple[list[str], Ink, bool]:
    """What the step undid, or the latest lesson, or else the failure that nothing was learnt from.

    Also gives whether that is news.
    """
    state = moment.state
    if undone := footer.undo_wordings(moment):
        return undone, Ink.LEARNT, True
    ends = [node for node in nodes if node.kind is NodeKind.DEAD_END]
    for node in reversed(ends):
        if literals := state.clause(node.learnt):
            is_news = isinstance(state.last_event, events.LearntClause)
            name = (
                f"Learnt c{node.learnt + 1}" if is_news else f"Learnt earlier, c{node.learnt + 1}"
            )
            wordings = [f"{name}: {moment.problem.clause_text(literals, most)}" for most in (8, 3)]
            return wordings, Ink.LEARNT if is_news else Ink.MUTED, is_news
    for clause, times in Counter(node.clause for node in ends).most_common(1):
        if times > 1:
            text = moment.problem.clause_text(state.clause(clause))
            often = "twice" if times == 2 else f"{times} times"
            ink = Ink.CONFLICT if clause == state.conflict else Ink.MUTED
            return [f"c{clause + 1} fails {often} here: {text}"], ink, False
    return [], Ink.MUTED, False
