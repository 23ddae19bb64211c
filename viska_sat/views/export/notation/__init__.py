"""Runs in the notations of lecture slides, as Markdown and as LaTeX."""
