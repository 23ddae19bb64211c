"""Formulas typed with names and connectives, and their way into CNF."""
