"""What every graph written in Graphviz's DOT language shares."""

from viska_sat.views.export.text import printable

# Graphviz reads backslash escapes and HTML entities even inside a quoted label.
_ESCAPES = str.maketrans({"\\": "\\\\", '"': '\\"', "&": "&amp;"})
_MOST_LETTERS = 400


def quoted(text: str) -> str:
    """A DOT string, quotes included, that shows as `text`. A newline breaks the line."""
    if len(text) > _MOST_LETTERS:
        text = text[:_MOST_LETTERS] + "…"
    lines = (printable(line).translate(_ESCAPES) for line in text.split("\n"))
    return '"' + "\\n".join(lines) + '"'
