# Numbers that the state's compiled modules compare against. Those of events are in events/codes.pxd.

# What stands on the trail in place of a reason clause.
cdef enum:
    DECIDED = -1
    UNEXPLAINED = -2
    PURE_CHOICE = -3
    FLIPPED = -4

# What an assignment makes of a clause.
cdef enum:
    IS_FALSE, IS_UNIT, IS_OPEN, IS_SATISFIED

# As `tree_nodes.NodeKind`.
cdef enum:
    ROOT_NODE, DECISION_NODE, SECOND_NODE, ASSERTED_NODE
    DEAD_END_NODE, RESTART_NODE, SKIPPED_NODE, MODEL_NODE, FOLDED_NODE, ELIDED_NODE

# As `breakpoints.KINDS`.
cdef enum:
    ON_VARIABLE, ON_CLAUSE, ON_ANY_CONFLICT, ON_LEARNT_SIZE, ON_RESTART, ON_LEVEL
    ON_CONFLICT_NUMBER

# The words before an added clause's literals. A formula's clause has the first two.
cdef enum:
    FIRST_WATCH, SECOND_WATCH, GLUE, BORN, SIZE, HEADER

# In place of the watches: the clause is deleted; and yet must outlast the next collection.
cdef enum:
    DELETED = -2147483647
    KEPT = -2147483646

# A resolution in an analysis: pivot, reason, the resolvent's size and its first literals.
cdef enum:
    SHOWN_LITERALS = 12
    RESOLUTION_WORDS = 15

# See `tree_nodes.TreeNode`. Here `jump` is a depth, and `position` a place on the trail.
cdef struct Node:
    long long step, column, conflicts, decisions
    int kind, depth, level, literal, position, implied, clause, learnt, jump, on_path

# How many stretches of steps and of conflicts a history holds.
cdef enum:
    BARS = 4096
    POINTS = 1024
