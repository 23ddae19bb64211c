# cython: annotation_typing=False, infer_types=True, boundscheck=False, wraparound=False
"""Cuts a search tree down to what fits a panel: old columns fold, long paths lose their middle."""

import cython
from cython.cimports.libc.string import memset
from cython.cimports.viska_sat.state import constants

from viska_sat.state.tree import SearchTree
from viska_sat.state.tree_nodes import NodeKind, TreeNode
from viska_sat.state.vector import Vector

_KINDS = tuple(NodeKind)


class Outline:
    """Holds only scratch space. Its vectors have a word for each node of its own `tree`."""

    def __init__(self) -> None:
        self.tree = SearchTree()
        self.parents, self.jumps, self.pinned = Vector(), Vector(), Vector()
        self.hidden, self.rows = Vector(), Vector()
        self.height = self.shown = 0

    def of(self, tree: SearchTree, columns: int, rows: int, most: int) -> list[TreeNode]:
        self.tree.copy(tree)
        last = tree.last().column
        # Columns go several at a time, so that the rest stand still in between.
        page = max(1, columns // 3)
        first = max(tree.nodes.column, (last - columns + page) // page * page)
        while True:
            self.tree.fold_before(self.tree.column_start(first))
            self._link()
            keep = rows
            while True:
                self._thin(keep, max(keep, 2))
                fits = self.height <= rows and self.shown <= most
                if fits or not keep:
                    break
                keep = keep * 2 // 3
            if fits or first >= last:
                return self._listed()
            first += 1

    def _link(self) -> int:
        """Find parents and the targets of jumps, and pin the nodes that give the tree its shape."""
        nodes, size = self.tree.nodes, self.tree.size
        for vector in (self.parents, self.jumps, self.pinned, self.hidden, self.rows):
            cython.cast(Vector, vector).size = 0
            memset(cython.cast(Vector, vector).grow(size), 0, 4 * size)
        ancestors, pinned = self.rows.data, self.pinned.data
        pinned[0] = pinned[self.tree.path.data[self.tree.path.size - 1]] = True
        self.parents.data[0] = self.jumps.data[0] = -1
        for index in range(1, size):
            node = nodes + index
            ancestors[node.depth] = index
            parent = self.parents.data[index] = ancestors[node.depth - 1]
            pinned[parent] |= nodes[parent].column != node.column
            pinned[index] |= constants.DEAD_END_NODE <= node.kind <= constants.MODEL_NODE
            self.jumps.data[index] = ancestors[node.jump] if node.jump >= 0 else -1
            if node.jump >= 0:
                pinned[ancestors[node.jump]] = True
        return 0

    def _thin(self, keep: int, keep_last: int) -> None:
        """Hide all but `keep` of each run of unpinned nodes, and `keep_last` of the last run."""
        nodes, size = self.tree.nodes, self.tree.size
        memset(self.hidden.data, 0, 4 * size)
        end, allowed = size, keep_last
        while end > 0:
            start, length = end, 0
            while not self.pinned.data[start - 1]:
                if nodes[start - 1].column != nodes[end - 1].column:
                    break
                start -= 1
                length += nodes[start].kind != constants.FOLDED_NODE
            if length > allowed + 1:
                head = 1 if allowed > 1 else 0
                seen = 0
                for index in range(start, end):
                    if nodes[index].kind == constants.FOLDED_NODE:
                        self.hidden.data[index] = self.hidden.data[self.parents.data[index]]
                    else:
                        self.hidden.data[index] = head <= seen < length - (allowed - head)
                        seen += 1
            allowed = keep if length else allowed
            end = min(start, end - 1)
        self._count()

    def _merges(self, index: int) -> bool:
        return bool(self.hidden.data[index] and self.hidden.data[self.parents.data[index]])

    def _count(self) -> None:
        rows = self.rows.data
        rows[0] = 0
        self.height = self.shown = 1
        for index in range(1, self.tree.size):
            own_row = not self._merges(index)
            rows[index] = rows[self.parents.data[index]] + own_row
            self.shown += own_row
            self.height = max(self.height, rows[index] + 1)

    def _listed(self) -> list[TreeNode]:
        nodes, places = self.tree.nodes, self.pinned.data
        for index in range(self.tree.size - 1, 0, -1):
            if self._merges(index):
                parent = nodes + self.parents.data[index]
                parent.conflicts += nodes[index].conflicts
                parent.decisions += nodes[index].decisions
                parent.implied += nodes[index].implied + (
                    nodes[index].kind == constants.ASSERTED_NODE
                )
        listed: list[TreeNode] = []
        for index in range(self.tree.size):
            above, jump = self.parents.data[index], self.jumps.data[index]
            if self._merges(index):
                places[index] = places[above]
                continue
            places[index] = len(listed)
            node = nodes + index
            fields = (
                _KINDS[constants.ELIDED_NODE if self.hidden.data[index] else node.kind],
                places[above] if index else -1,
                self.rows.data[index],
                node.column,
                node.level,
                node.literal,
                node.step,
                node.implied,
                node.conflicts,
                node.decisions,
                node.clause,
                node.learnt,
                places[jump] if jump >= 0 else -1,
                node.on_path != 0,
            )
            listed.append(tuple.__new__(TreeNode, fields))
        return listed
