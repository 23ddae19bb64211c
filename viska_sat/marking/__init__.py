"""Judging a run that was worked by hand, for `viska-sat check` and for practice."""
