"""Menus, forms and file choices as plain data, and the way back from their answers."""

from collections.abc import Callable, Mapping, Sequence
from itertools import count
from typing import Any, NamedTuple

from viska_sat.drawing.picture import legible

Data = dict[str, object]


class Item(NamedTuple):
    """A menu's entry. With neither action nor children it is a heading, or a rule if unlabelled."""

    label: str = ""
    action: Callable[[], object] | None = None
    checked: bool | None = None
    hint: str = ""
    enabled: bool = True
    children: Sequence["Item"] = ()


class Field(NamedTuple):
    """One input of a form: a line of text, or `lines`, `secret`, `switch` or `choice`."""

    key: str
    label: str
    value: str = ""
    kind: str = "text"
    help: str = ""
    choices: Sequence[str] = ()


class Form(NamedTuple):
    title: str
    fields: Sequence[Field]
    #: Takes the values by key; a `ViskaError` from it is shown in the form, which stays open.
    submit: Callable[[Mapping[str, str]], object]
    button: str = "OK"
    note: str = ""


class Prompts:
    """Gives each callback a token, which the window sends back with the user's answer."""

    _KEPT = 1000

    def __init__(self) -> None:
        self.outbox: list[Data] = []
        self._callbacks: dict[int, Callable[[Any], object]] = {}
        self._tokens = count(1)

    def token(self, callback: Callable[[Any], object]) -> int:
        token = next(self._tokens)
        self._callbacks[token] = callback
        self._callbacks.pop(token - self._KEPT, None)
        return token

    def answer(self, token: int, value: object) -> None:
        if callback := self._callbacks.get(token):
            callback(value)

    def menu(self, items: Sequence[Item]) -> list[Data]:
        return [self._item(item) for item in items]

    def _item(self, item: Item) -> Data:
        action = item.action
        return {
            "label": legible(item.label),
            "token": self.token(lambda _: action()) if action else 0,
            "checked": item.checked,
            "hint": item.hint,
            "enabled": item.enabled,
            "children": self.menu(item.children),
        }

    def form(self, form: Form) -> Data:
        return {
            "title": form.title,
            "fields": [field._asdict() for field in form.fields],
            "token": self.token(form.submit),
            "button": form.button,
            "note": form.note,
        }

    def ask(self, kind: str, **details: object) -> None:
        self.outbox.append({"kind": kind, **details})

    def ask_form(self, form: Form) -> None:
        self.ask("form", **self.form(form))

    def ask_file(
        self,
        title: str,
        then: Callable[[str], object],
        save_as: str = "",
        filters: Sequence[str] = (),
    ) -> None:
        """Ask for a file to open or, given a name to suggest, for one to save."""
        self.ask("file", title=title, token=self.token(then), save_as=save_as, filters=filters)
