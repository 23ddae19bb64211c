"""Tells a key's presses from its repeats.

On X11 the engine takes a press for a repeat if the last release came in the same frame. If the
key then stays down, it takes the first repeat for a press.
"""


class Presses:
    def __init__(self) -> None:
        self._released_this_frame = self._last_was_mistaken = False

    def is_press(self, down: bool, repeat: bool) -> bool:
        """Take in the key's next event, as the engine describes it."""
        mistaken = repeat and self._released_this_frame
        plain = down and not repeat and not self._last_was_mistaken
        self._released_this_frame, self._last_was_mistaken = not down, mistaken
        return plain or mistaken

    def end_frame(self) -> None:
        self._released_this_frame = False
