"""Literals and lists of them, as people type them."""

import re
from contextlib import suppress

from viska_sat.errors import ViskaError
from viska_sat.formula.naming import split_literals
from viska_sat.formula.problem import Problem

_TRUTHS = dict.fromkeys(("true", "t", "1", "⊤"), 1) | dict.fromkeys(("false", "f", "0", "⊥"), -1)
_VALUE = re.compile(
    r"(?:\s?(?::?=|↦|->|→|\bis )\s?|(?<=\w) (?=true|false))(true|false|[tf10⊤⊥])(?![\w)])"
    r"|\s?:?=\s?(true|false|[tf10⊤⊥])(?=\))",
    re.IGNORECASE,
)
_SIGNED = re.compile(r"((?:[-−–¬￢~∼!]\s?|not\s)*)(.*)", re.IGNORECASE | re.DOTALL)
#: The signs and the words that may join the literals of a clause, and those of a model.
OR = re.compile(r"[∨|;]+|\\/|^(?:v|or)$", re.IGNORECASE)
AND = re.compile(r"[∧&;]+|/\\|^and$", re.IGNORECASE)
_BRACKETS = ("()", "[]", "{}")
#: Each try at a name that is not known costs a search of all names.
_MOST_NESTED = 4


class UnknownVariable(Exception):
    pass


class Literals:
    """Reads them for one formula, and remembers each spelling."""

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._known: dict[str, int | str] = {}
        self._by_folded_name: dict[str, list[int]] = {}
        for variable, name in problem.names.items():
            self._by_folded_name.setdefault(name.casefold(), []).append(variable)
        #: These have a meaning of their own in an answer, unless names hold them.
        self.has_colons = any(":" in name for name in self._by_folded_name)
        self.has_hashes = any("#" in name for name in self._by_folded_name)

    def is_name(self, word: str) -> bool:
        return word.casefold() in self._by_folded_name

    def starts_with_name(self, text: str) -> bool:
        """A quick look, which spares a search of all names."""
        name = re.split(r"[ ,;:=]", _SIGNED.sub(r"\2", text, 1))[0]
        return not name.isalnum() or self.is_name(name)

    def words(self, text: str) -> list[str]:
        """`text` has single blanks."""
        return split_literals(_VALUE.sub(r"=\1\2", text))

    def one(self, word: str) -> int:
        if word not in self._known:
            try:
                self._known[word] = self._find(word)
            except ViskaError as error:
                self._known[word] = str(error)
        if isinstance(found := self._known[word], str):
            raise UnknownVariable(found)
        return found

    def many(self, words: list[str], joint: re.Pattern[str], depth: int = 0) -> list[int]:
        """The literals of a clause or a model, with any brackets, joints and closing 0."""
        literals = []
        for word in words:
            if word == "0" or (joint.fullmatch(word) and not self.is_name(word)):
                continue
            try:
                literals.append(self.one(word))
            except UnknownVariable:
                inner = word[1:-1] if word[0] + word[-1] in _BRACKETS else joint.sub(" ", word)
                if inner == word or depth == _MOST_NESTED:
                    raise
                literals += self.many(self.words(inner), joint, depth + 1)
        return literals

    def _find(self, word: str) -> int:
        try:
            return self._problem.literal_named(word)
        except ViskaError:
            if literal := self._in_any_case(word):
                return literal
            name, _, value = word.rpartition("=")
            if name and value.casefold() in _TRUTHS and name.count("=") < _MOST_NESTED:
                return self._find(name) * _TRUTHS[value.casefold()]
            raise

    def _in_any_case(self, word: str) -> int:
        signed = _SIGNED.fullmatch(word)
        assert signed is not None
        same = self._by_folded_name.get(signed[2].strip('"').casefold(), [])
        respelt = f"{signed[1]}{same[0]}" if len(same) == 1 else word.lower()
        if len(same) <= 1 and respelt != word:
            with suppress(ViskaError):
                return self._problem.literal_named(respelt)
        return 0
