"""Formulas to solve on paper, with their sheets and worked solutions."""
