"""The search tree, as a panel and as DOT."""
