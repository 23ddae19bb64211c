"""Storing a run, and moving a cursor through it."""
