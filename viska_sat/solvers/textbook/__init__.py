"""Brute force, DPLL and simple CDCL, in plain Python."""
