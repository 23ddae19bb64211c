"""What the comments of a DIMACS file say: names of variables, and the puzzle."""

MAX_NAME_LENGTH = 1000

_SEPARATORS = ("<->", "<=>", "->", "=>", ":=", "=", ":")
# `c 1027 clauses` counts something; it does not name variable 1027.
_COUNTED = frozenset(
    """variable variables var vars clause clauses literal literals constraint constraints
    solution solutions model models queens pigeons holes nodes vertices edges colours colors
    bits gates inputs outputs latches rows columns cells clues steps levels seconds lines
    sat cnf""".split()  # noqa: SIM905
)


class Comments:
    def __init__(self) -> None:
        self.puzzle = ""
        self._declared: dict[int, str] = {}
        #: From `c N word`, and from `c N several words`, which is more often prose.
        self._words: dict[int, str] = {}
        self._phrases: dict[int, str] = {}

    def add(self, text: str) -> None:
        """Take a comment without its `c`."""
        first, rest = _first_word(text)
        if first.lower() == "puzzle":
            self.puzzle = self.puzzle or rest
            return
        is_declared = first.lower() == "var"
        if is_declared:
            first, rest = _first_word(rest)
        number = first.removesuffix(":")
        if not (rest and number.isascii() and number.isdigit() and len(number) < 10):
            return
        separator, name = _first_word(rest)
        is_separated = bool(name) and separator in _SEPARATORS
        if not is_separated:
            name = rest
        if is_declared:
            found = self._declared
        elif not any(map(str.isalpha, name)) or (
            not is_separated and name.split()[0].lower().rstrip(".,;:") in _COUNTED
        ):
            return
        else:
            found = self._words if is_separated or len(name.split()) == 1 else self._phrases
        found.setdefault(int(number), printable(name[:MAX_NAME_LENGTH]))

    def names(self, num_vars: int) -> dict[int, str]:
        """Phrases count only in a list that starts at 1 and names most of the variables."""
        listed = self._phrases | self._words
        is_list = 1 in listed and 2 in listed and 2 * len(listed) > num_vars
        names = (listed if is_list else self._words) | self._declared
        return {number: name for number, name in names.items() if 0 < number <= num_vars and name}


def name_comment(variable: int, name: str) -> str:
    """The line from which `Comments` reads this name."""
    name = printable(name)
    return f"c var {variable} {'= ' if _first_word(name)[0] in _SEPARATORS else ''}{name}"


def printable(text: str) -> str:
    """One line that is safe for a terminal."""
    if text.isprintable():
        return text.strip()
    return "".join(letter if letter.isprintable() else " " for letter in text).strip()


def _first_word(text: str) -> tuple[str, str]:
    first, rest, *_ = *text.split(None, 1), "", ""
    return first, rest.strip()
