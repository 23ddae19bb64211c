"""See a SAT solver think."""
