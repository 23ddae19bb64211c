"""The implication graph: which assignments forced which, and where analysis cuts it."""
