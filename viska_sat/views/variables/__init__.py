"""The interaction graph: variables, joined where they share a clause."""
