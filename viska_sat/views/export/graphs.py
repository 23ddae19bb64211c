"""The implication graph and the interaction graph in the DOT language, for Graphviz to lay out."""

from itertools import combinations, groupby

from viska_sat.drawing.palette import Ink, colours
from viska_sat.errors import ViskaError
from viska_sat.state.search_state import DECISION
from viska_sat.views.export.dot import quoted
from viska_sat.views.implication.emphasis import Emphasis, emphasis_of
from viska_sat.views.implication.excerpt import BOTTOM, Node, node_of, whole
from viska_sat.views.implication.naming import with_level
from viska_sat.views.view import Moment

#: Beyond so many assignments, the graph holds the nearest to the conflict, or the latest.
MOST_ASSIGNMENTS = 200
MOST_PAIRS = 200_000


def implication_dot(moment: Moment, light: bool = True, levels: bool = False) -> str:
    state = moment.state
    if state.overview:
        raise ViskaError("the solver sends only summaries at top speed; pause it, then export")
    inks = [f'"{colour}"' for colour in colours(light)]
    if state.conflict >= 0 and state.trail_length > MOST_ASSIGNMENTS:
        bottom = node_of(state, BOTTOM)
        nearest, _ = state.cone(list(bottom.parents), MOST_ASSIGNMENTS)
        nodes = [*(node_of(state, literal) for literal in nearest), bottom]
    else:
        nodes = whole(state, max(0, state.trail_length - MOST_ASSIGNMENTS))
    shown = {node.literal for node in nodes}
    title = f"{moment.problem.title}, step {state.step:,}"
    if (count := len(shown - {BOTTOM})) < state.trail_length:
        title += f": {count:,} of {state.trail_length:,} assignments shown"
    emphasis = emphasis_of(moment)

    lines = ["digraph implications {", *_defaults(title, inks), "  rankdir=LR;"]
    for level, members in groupby(nodes, lambda node: node.level):
        lines.append(f"  subgraph cluster_level_{level} {{")
        lines.append(f'    label="Level {level}"; labeljust=l; style="filled,rounded";')
        lines.append(f"    color={inks[Ink.WELL]};")
        lines += [f"    {_node(moment, node, emphasis, inks, levels)};" for node in members]
        lines.append("  }")
    for node in nodes:
        for parent in filter(shown.__contains__, node.parents):
            ink = inks[Ink.CONFLICT if node.literal == BOTTOM else Ink.MUTED]
            style = ""
            if emphasis.cut is not None and parent in emphasis.ringed:
                if node.literal in emphasis.resolved:
                    ink = inks[Ink.LEARNT]
                if node.literal in emphasis.resolved or node.literal == BOTTOM:
                    style = ", style=dashed"
            lines.append(
                f"  {_name(parent)} -> {_name(node.literal)} "
                f'[label="c{node.reason + 1}", color={ink}, fontcolor={ink}{style}];'
            )
    return "\n".join([*lines, "}\n"])


def interaction_dot(moment: Moment, light: bool = True) -> str:
    problem, state = moment.problem, moment.state
    inks = [f'"{colour}"' for colour in colours(light)]
    variables: set[int] = set()
    pairs: set[tuple[int, int]] = set()
    for clause in problem.cnf.signed_clauses():
        members = sorted(set(map(abs, clause)))
        if len(pairs) + len(members) * (len(members) - 1) // 2 > MOST_PAIRS:
            raise ViskaError(
                f"the variables' graph is past DOT's limit of {MOST_PAIRS:,} edges; use SVG or PNG"
            )
        variables.update(members)
        pairs.update(combinations(members, 2))
    title = f"{problem.title}, step {state.step:,}"
    lines = ["graph variables {", *_defaults(title, inks), "  layout=neato; overlap=scale;"]
    for variable in sorted(variables):
        value = 0 if state.overview else state.value(variable)
        fill, text = {
            1: (Ink.TRUE, Ink.ON_FILL),
            -1: (Ink.RAISED, Ink.MUTED),
            0: (Ink.PANEL, Ink.TEXT),
        }[value]
        lines.append(
            f"  {_name(variable)} [label={quoted(problem.variable_name(variable))}, "
            f"color={inks[Ink.MUTED]}, fillcolor={inks[fill]}, fontcolor={inks[text]}];"
        )
    lines += [f"  {_name(first)} -- {_name(second)};" for first, second in sorted(pairs)]
    return "\n".join([*lines, "}\n"])


def _defaults(title: str, inks: list[str]) -> list[str]:
    font = 'fontname="Helvetica"'
    return [
        f"  graph [label={quoted(title)}, {font}, fontcolor={inks[Ink.MUTED]}, "
        f"bgcolor={inks[Ink.PANEL]}];",
        f"  node [{font}, style=filled, fontcolor={inks[Ink.ON_FILL]}, width=0.55];",
        f"  edge [{font}, fontsize=11, color={inks[Ink.MUTED]}];",
    ]


def _name(literal: int) -> str:
    return "conflict" if literal == BOTTOM else f"x{abs(literal)}"


def _node(moment: Moment, node: Node, emphasis: Emphasis, inks: list[str], levels: bool) -> str:
    literal = node.literal
    label, ink, shape = "⊥", Ink.CONFLICT, "ellipse"
    if literal != BOTTOM:
        label, ink = moment.problem.literal_name(literal), Ink.TRUE
        label = with_level(label, node.level) if levels else label
        if node.reason == DECISION:
            ink, shape = Ink.DECISION, "box"
    if literal == emphasis.uip:
        label += f"\n{emphasis.uip_name}"
    elif literal in emphasis.minimised:
        label += "\nminimised"
    elif node.reason >= 0 and not node.parents:
        label += f"\nc{node.reason + 1}"
    rim = f"color={inks[ink]}"
    if literal in emphasis.ringed:
        rim = f"color={inks[Ink.LEARNT]}, peripheries=2"
    return f"{_name(literal)} [label={quoted(label)}, shape={shape}, fillcolor={inks[ink]}, {rim}]"
