"""The window without the engine: open runs, selection, and what each command does."""
