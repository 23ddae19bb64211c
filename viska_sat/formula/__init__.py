"""Formulas: their types, and the files and puzzles that they come from."""
