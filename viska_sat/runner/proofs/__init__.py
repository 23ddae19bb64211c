"""Another solver's DRAT proof as a source of events."""
