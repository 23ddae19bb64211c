"""What the keys are called."""

import sys


def as_labelled(text: str) -> str:
    """On macOS Cmd does Ctrl's work, and Ctrl with an arrow belongs to the system."""
    return text.replace("Ctrl", "Cmd") if sys.platform == "darwin" else text
