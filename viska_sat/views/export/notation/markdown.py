"""A document as Markdown with tables. Its mathematics is Unicode, which every viewer shows."""

import re
from collections.abc import Iterable
from urllib.parse import quote

from viska_sat.views.export.notation.document import (
    Block,
    Figure,
    Heading,
    Table,
    Words,
    plain_text,
)
from viska_sat.views.export.text import printable

_MARKUP = re.compile(r"[\\`*_\[\]<>|&~$#]")
_LIST_MARK = re.compile(r"^(\d*)([-+.)])(?= |$)")
_RULERS = {"l": "---", "r": "---:"}


def markdown_document(title: str, blocks: Iterable[Block]) -> str:
    return "\n\n".join([f"# {_escaped(title)}", *map(_block, blocks)]) + "\n"


def _block(block: Block) -> str:
    if isinstance(block, Table):
        rulers = [_RULERS[letter] for letter in block.alignment]
        rows = [map(_escaped, block.headings), rulers, *(map(_escaped, row) for row in block.rows)]
        return "\n".join(
            "|" + "".join(f" {cell} |" if cell else " |" for cell in row) for row in rows
        )
    if isinstance(block, Figure):
        return f"![{_escaped(block.title)}]({quote(block.file)})"
    if isinstance(block, Heading):
        return f"## {_escaped(block.words)}"
    return _LIST_MARK.sub(r"\1\\\2", _escaped(block.words).lstrip())


def _escaped(words: Words) -> str:
    return _MARKUP.sub(r"\\\g<0>", printable(plain_text(words)))
