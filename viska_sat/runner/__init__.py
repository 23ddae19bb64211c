"""Ways to get a solver's events: from a thread, a service or a recording."""
