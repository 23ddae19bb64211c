"""The search tree as plain values."""

from enum import IntEnum
from typing import NamedTuple


class NodeKind(IntEnum):
    ROOT = 0
    DECISION = 1
    #: A decision that tries the other value of the one just undone.
    SECOND_BRANCH = 2
    #: The literal that a learnt clause forces after its jump.
    ASSERTED = 3
    DEAD_END = 4
    RESTART = 5
    SKIPPED = 6
    MODEL = 7
    #: Stands for its parent's earlier subtrees.
    FOLDED = 8
    #: Stands for the middle of a long path, and for what is folded beside it.
    ELIDED = 9


class TreeNode(NamedTuple):
    """A node of a tree that is listed in preorder. A first child has its parent's column."""

    kind: NodeKind
    #: The parent's index in the list; -1 for the root.
    parent: int
    depth: int
    #: Columns count the branches of the whole run.
    column: int
    level: int
    literal: int
    #: The step that made the node; 0 if the solver was quiet then.
    step: int
    #: How many literals propagation added here.
    implied: int
    #: How many conflicts and decisions the node stands for.
    conflicts: int
    decisions: int
    #: The false clause of a dead end, or the reason of an asserted literal; else -1.
    clause: int
    #: The clause learnt from a dead end; else -1.
    learnt: int
    #: The index of the node that the search jumped back to from here; else -1.
    jump: int
    #: Whether the node is on the current path.
    on_path: bool
