"""The solver service: a listener, and one worker process for each solve."""
