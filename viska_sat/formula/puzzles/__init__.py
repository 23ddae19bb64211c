"""Puzzles as formulas that remember what they stand for."""
