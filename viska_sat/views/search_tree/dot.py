"""The search tree in Graphviz's DOT language."""

from viska_sat.drawing.lettering import count_of
from viska_sat.drawing.palette import Ink, colours
from viska_sat.state.tree_nodes import NodeKind, TreeNode
from viska_sat.views.export.dot import quoted
from viska_sat.views.view import Moment

_LOOKS = {
    NodeKind.ROOT: ("ellipse", Ink.MUTED),
    NodeKind.DECISION: ("box", Ink.DECISION),
    NodeKind.SECOND_BRANCH: ("box", Ink.DECISION),
    NodeKind.ASSERTED: ("ellipse", Ink.TRUE),
    NodeKind.DEAD_END: ("ellipse", Ink.CONFLICT),
    NodeKind.RESTART: ("ellipse", Ink.MUTED),
    NodeKind.SKIPPED: ("box", Ink.FALSE),
    NodeKind.MODEL: ("doublecircle", Ink.GOOD),
    NodeKind.FOLDED: ("folder", Ink.MUTED),
    NodeKind.ELIDED: ("plaintext", Ink.MUTED),
}


def search_tree_dot(moment: Moment, light: bool = True) -> str:
    colour = [quoted(code) for code in colours(light)]
    lines = [
        "digraph search_tree {",
        f"  graph [bgcolor={colour[Ink.PANEL]}, ordering=out];",
        '  node [fontname="sans-serif", fontsize=12];',
        f'  edge [fontname="sans-serif", fontsize=10, color={colour[Ink.FALSE]}];',
    ]
    for index, node in enumerate(moment.state.tree(columns=60, rows=60, most=500)):
        shape, ink = _LOOKS[node.kind]
        paint = f"color={colour[ink]}, fontcolor={colour[ink]}"
        if node.on_path and node.kind is not NodeKind.ELIDED:
            paint = f"color={colour[ink]}, style=filled, fontcolor={colour[Ink.ON_FILL]}"
        lines.append(f"  n{index} [label={quoted(_label(moment, node))}, shape={shape}, {paint}];")
        if node.parent >= 0:
            lines.append(f"  n{node.parent} -> n{index} [penwidth={1 + node.on_path}];")
        if node.jump >= 0:
            lines.append(
                f"  n{index} -> n{node.jump} "
                f"[style=dashed, constraint=false, color={colour[Ink.LEARNT]}];"
            )
    return "\n".join([*lines, "}", ""])


def _label(moment: Moment, node: TreeNode) -> str:
    kind = node.kind
    if kind >= NodeKind.FOLDED:
        return f"{count_of(node.decisions, 'decision')}\n{count_of(node.conflicts, 'dead end')}"
    if kind is NodeKind.DEAD_END:
        lines = [f"⊥ c{node.clause + 1}"]
        if node.learnt >= 0:
            literals = moment.state.clause(node.learnt)
            lines.append(f"learns c{node.learnt + 1}")
            lines += [moment.problem.clause_text(literals, 4)] * bool(literals)
        return "\n".join(lines)
    words = {NodeKind.ROOT: "start", NodeKind.RESTART: "restart", NodeKind.MODEL: "model"}
    lines = [words.get(kind) or moment.problem.literal_name(node.literal)]
    if kind is NodeKind.SKIPPED:
        lines.append("skipped")
    if kind is NodeKind.ASSERTED:
        lines.append(f"by c{node.clause + 1}")
    if node.implied:
        lines.append(f"+{node.implied:,} implied")
    return "\n".join(lines)
