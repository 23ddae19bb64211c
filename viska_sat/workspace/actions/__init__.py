"""What changes the workspace."""
