"""What every format needs of a user's text before its own escaping."""


def printable(text: str) -> str:
    """`text` with a replacement mark for each control character or stray surrogate."""
    if text.isprintable():
        return text
    return "".join(
        letter if letter.isprintable() else " " if letter.isspace() else "\ufffd" for letter in text
    )
