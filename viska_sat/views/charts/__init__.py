"""Charts of a whole run, over its conflicts."""
