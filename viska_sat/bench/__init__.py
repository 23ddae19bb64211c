"""Timing solvers, ours and others, as whole processes on many formulas."""
