"""Pictures, graphs and runs as files for other programs."""
