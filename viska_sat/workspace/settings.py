"""How the window looks."""

from dataclasses import dataclass


@dataclass
class Settings:
    light: bool = False
    zoom: float = 1.0
