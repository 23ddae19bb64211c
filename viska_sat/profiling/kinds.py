"""The ways to group a formula, in the order in which they are tried. Importing this is quick."""

from typing import NamedTuple


class Kind(NamedTuple):
    #: What one group is.
    noun: str
    #: What is said of a formula that has no such groups.
    lack: str
    #: Whether a group is a set of clauses, and not of variables.
    of_clauses: bool


KINDS = {
    "constraints": Kind("a constraint of the puzzle", "is no puzzle", True),
    "lines": Kind("a line of the typed logic", "is not typed logic", True),
    "names": Kind("a family of names, with its helpers", "names no variables", False),
    "sections": Kind("the clauses under one comment", "has no comments among its clauses", True),
    "communities": Kind("a community: variables that share many clauses", "", False),
}
