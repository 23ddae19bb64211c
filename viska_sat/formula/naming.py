"""Finding a variable by what someone calls it."""

import re
import unicodedata
from collections.abc import Mapping

from viska_sat.errors import ViskaError
from viska_sat.formula.comments import printable

_NEGATION = re.compile(r"[-−–¬￢~∼!]\s*|not\s+", re.IGNORECASE)
_NUMBERED = re.compile(r"([^\W\d]+?)_?\{?([0-9]{1,10})\}?")


def split_literals(text: str) -> list[str]:
    """Split at commas and blanks, but not inside brackets or double quotes."""
    words, depth, is_quoted = [""], 0, False
    for letter in text:
        is_quoted ^= letter == '"'
        if not is_quoted:
            depth = max(0, depth + (letter in "([{") - (letter in ")]}"))
        if depth or is_quoted or not (letter == "," or letter.isspace()):
            words[-1] += letter
        elif letter != "," and _NEGATION.fullmatch(f"{words[-1]} "):
            words[-1] += " "
        else:
            words.append("")
    return [word for word in words if word]


def find_literal(text: str, names: Mapping[int, str], num_vars: int) -> int:
    sign, name = _signed(text)
    if (number := _number(name)) is not None:
        return sign * _checked(number, num_vars)
    # A name from a comment may itself begin with a sign.
    for factor, wanted in ((1, text.strip()), (sign, name), (sign, name.strip('"'))):
        if variable := _variable_named(wanted, names):
            return factor * variable
    stem, number = _stem_and_number(name)
    if stem == "x" and number not in names and (0 < number <= num_vars or not names):
        return sign * _checked(number, num_vars)
    raise ViskaError(f"no variable is named '{printable(name)[:100]}'; {_advice(name, names)}")


def number_warning(text: str, names: Mapping[int, str]) -> str:
    number = _number(_signed(text)[1])
    if number is None or number not in names:
        return ""
    stem, own = _stem_and_number(names[number])
    if own == number:
        return ""
    others = (name for name in names.values() if _stem_and_number(name) == (stem or "x", number))
    other = next(others, "")
    if not other and stem != "x":
        return ""
    advice = f"write {other} if you mean that" if other else "options take names too"
    return f"variable number {number} is {names[number]}, not {other or f'x{number}'}; {advice}"


def _checked(number: int, num_vars: int) -> int:
    if not 0 < number <= num_vars:
        raise ViskaError(f"there is no variable {number}: the formula has {num_vars:,}")
    return number


def _signed(text: str) -> tuple[int, str]:
    sign, name = 1, text.strip()
    while match := _NEGATION.match(name):
        sign, name = -sign, name[match.end() :]
    return sign, name


def _number(name: str) -> int | None:
    digits = name.removeprefix("+")
    return int(digits) if digits.isdecimal() and len(digits) < 30 else None


def _stem_and_number(name: str) -> tuple[str, int]:
    match = _NUMBERED.fullmatch(unicodedata.normalize("NFKC", name))
    return (match[1], int(match[2])) if match else ("", 0)


def _look(name: str) -> str:
    return re.sub(r"[\s{}]|_(?=[{\d])", "", unicodedata.normalize("NFKC", name))


def _variable_named(wanted: str, names: Mapping[int, str]) -> int:
    found = [variable for variable, name in names.items() if name == wanted]
    if not found:
        look = _look(wanted)
        found = [variable for variable, name in names.items() if _look(name) == look]
    if len(found) > 1:
        raise ViskaError(
            f"variables {found[0]} and {found[1]} are both named '{wanted}'; give the number"
        )
    return found[0] if found else 0


def _advice(name: str, names: Mapping[int, str]) -> str:
    from difflib import get_close_matches
    from itertools import islice

    if not names:
        return "this formula has no names, so give a number such as 3 or -3"
    known = {each.lower(): each for each in islice(names.values(), 5000)}
    if close := get_close_matches(name[:100].lower(), known, 1):
        return f"did you mean {known[close[0]]}?"
    return f"the names are {', '.join(islice(names.values(), 6))}{', …' * (len(names) > 6)}"
