"""The GDExtension, and finding, setting up and starting the engine."""
