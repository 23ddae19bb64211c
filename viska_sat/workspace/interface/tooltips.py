"""The words that appear on pointing at something."""

import textwrap
from collections.abc import Iterable

from viska_sat.drawing.picture import legible
from viska_sat.views.glossary import definitions

_WIDTH, _MOST_TERMS = 72, 6


def tooltip(paragraphs: Iterable[str]) -> str:
    """The engine does not wrap a tooltip's lines."""
    lines = (line for paragraph in paragraphs for line in paragraph.splitlines() if line)
    return "\n".join(textwrap.fill(legible(line), _WIDTH, max_lines=12) for line in lines)


def define(text: str, is_cut: bool) -> str:
    """For a label: the terms in it, after the whole text if that did not fit."""
    return tooltip([text if is_cut else "", *definitions(text)[:_MOST_TERMS]])
