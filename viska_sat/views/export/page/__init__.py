"""A run as one HTML page, which plays with no server, network or install."""
