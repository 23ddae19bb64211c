"""What runs inside the engine: `SolverRunnerControl` and its link to the panels."""
