"""The solvers and the events that they report."""
