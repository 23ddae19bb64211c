"""Whole states of `cdcl`, kept on disk so that a second run need not start from nothing."""
