"""Making events: the solvers, their switches, and refutations."""
