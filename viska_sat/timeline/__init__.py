"""The search state at any step of a run, folded from its events."""
