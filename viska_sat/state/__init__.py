"""One moment of a search, folded from checked events."""
