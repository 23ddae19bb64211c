"""Examples and guided lessons, kept as data."""
