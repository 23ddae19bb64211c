"""The Board tab: a puzzle filling in as the search goes."""
