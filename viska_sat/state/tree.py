# cython: annotation_typing=False, infer_types=True, boundscheck=False, wraparound=False
"""The search tree: the current path, the latest branches, and counts for the rest.

Invariant: the nodes lie in preorder, which is also the order in time, so columns never decrease
and the path leads towards the last node. A node is on the path while its literal is on the trail.
"""

import cython
from cython.cimports.libc.string import memmove, memset
from cython.cimports.viska_sat.state import constants

from viska_sat.state.vector import Tape, Vector

NODE_WORDS = cython.declare(cython.int, cython.sizeof(constants.Node) // 4)
KEPT_COLUMNS = cython.declare(cython.int, 64)
KEPT_NODES = cython.declare(cython.int, 2048)


class SearchTree:
    def __init__(self) -> None:
        self.memory, self.path = Vector(), Vector()
        self.nodes: cython.p_void = cython.NULL
        self.size = self.fold_at = 0
        #: The share of all assignments under dead ends, if the search is chronological.
        self.ruled_out = 0.0
        self.clear()

    def clear(self) -> int:
        self.memory.zero(NODE_WORDS)
        self._measure()
        self.nodes.clause = self.nodes.learnt = self.nodes.jump = -1
        self.path.size = self.fold_at = 0
        return self.enter(-1)

    def tip(self) -> cython.p_void:
        return self.nodes + self.path.data[self.path.size - 1]

    def last(self) -> cython.p_void:
        return self.nodes + self.size - 1

    def add(self, kind: int, literal: int, step: int, level: int) -> cython.p_void:
        """Hang a node from the end of the path."""
        if self.size > self.fold_at:
            recent = self.column_start(self.last().column - KEPT_COLUMNS)
            self.fold_before(max(recent, self.size - KEPT_NODES))
            self.fold_at = self.size + self.size // 2 + 256
        first_child = self.last() == self.tip() or self.last().kind == constants.FOLDED_NODE
        column = self.last().column + (not first_child)
        memset(self.memory.grow(NODE_WORDS), 0, 4 * NODE_WORDS)
        self._measure()
        node = self.last()
        node.kind, node.literal, node.step, node.level = kind, literal, step, level
        node.column, node.depth = column, self.path.size
        node.clause = node.learnt = node.jump = -1
        node.conflicts = kind == constants.DEAD_END_NODE
        node.decisions = kind in (constants.DECISION_NODE, constants.SECOND_NODE)
        return node

    def enter(self, position: int) -> int:
        """Extend the path by the last node, whose literal has this place on the trail."""
        self.last().position = position
        self.last().on_path = True
        return self.path.push(self.size - 1)

    def leave(self, trail_size: int) -> None:
        while self.tip().position >= trail_size:
            self.tip().on_path = False
            self.path.size -= 1

    def column_start(self, column: int) -> int:
        index = self.size - 1
        while index and self.nodes[index - 1].column >= column:
            index -= 1
        return index

    def fold_before(self, first: int) -> int:
        """Of the nodes before `first`, keep its ancestors, each with one child for the rest."""
        nodes = self.nodes
        written, depth, column = first, nodes[first].depth, nodes[first].column
        folded = nodes[0]
        pending = False
        for index in range(first - 1, -1, -1):
            node = nodes[index]
            if node.depth < depth:
                if pending:
                    written -= 1
                    nodes[written] = folded
                written -= 1
                node.column = column
                nodes[written] = node
                depth, pending = node.depth, False
                continue
            if not pending:
                memset(cython.address(folded), 0, 4 * NODE_WORDS)
                folded.kind, folded.depth, folded.column = constants.FOLDED_NODE, depth, column
                folded.clause = folded.learnt = folded.jump = -1
                pending = True
            folded.step = node.step
            folded.conflicts += node.conflicts
            folded.decisions += node.decisions
        memmove(nodes, nodes + written, (self.size - written) * 4 * NODE_WORDS)
        self.memory.size -= written * NODE_WORDS
        self._measure()
        self.path.size = 0
        for index in range(self.size):
            if nodes[index].on_path:
                self.path.push(index)
        return 0

    def copy(self, other: "SearchTree") -> int:
        self.memory.assign(other.memory.data, other.memory.size)
        self._measure()
        return self.path.assign(other.path.data, other.path.size)

    def _measure(self) -> None:
        self.nodes = cython.cast("Node*", self.memory.data)
        self.size = self.memory.size // NODE_WORDS

    def transfer(self, tape: Tape) -> int:
        tape.vector(self.memory)
        tape.vector(self.path)
        self._measure()
        self.fold_at = tape.number(self.fold_at)
        return tape.memory(cython.address(self.ruled_out), 8)
