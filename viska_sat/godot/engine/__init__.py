"""Finding Godot 4 on this machine, or installing it into the user's cache."""
