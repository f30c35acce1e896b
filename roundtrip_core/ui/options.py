"""The values of a page's controls.

A page declares them as a dataclass, in which `linked` marks the fields that its links hold. The
instance lives in the session and its widgets only show it, so no value is lost with a widget.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Mapping
from copy import copy
from dataclasses import dataclass, field, fields
from typing import Any, Self, TypeVar, cast

import streamlit as st

from roundtrip_core.ui import session

_Value = TypeVar("_Value")
_Number = TypeVar("_Number", int, float)

Validator = Callable[[Any, int], bool]  # of a value in a link, whose graph has so many vertices

MOST_SEED, MOST_RATE, MOST_K = 2**31 - 1, 100.0, 64
_MOST_HELD = 64  # instances in a session; the one unused for longest goes


def linked(default: _Value, is_valid: Validator) -> _Value:
    """A field that links hold. Its name is a part of their format, for ever."""
    return field(default_factory=lambda: copy(default), metadata={"is_valid": is_valid})


def whole(least: int, most: int) -> Validator:
    return lambda value, n: type(value) is int and least <= value <= most


def real(most: float) -> Validator:
    return lambda value, n: type(value) in (int, float) and 0 <= value <= most


def of_type(kind: type) -> Validator:
    return lambda value, n: isinstance(value, kind)


def list_of(is_valid: Validator) -> Validator:
    return lambda value, n: isinstance(value, list) and all(is_valid(each, n) for each in value)


def vertex(value: object, n: int) -> bool:
    return type(value) is int and 0 <= value < n


@dataclass
class Options:
    _owner: str = field(default="", init=False, repr=False)  # the start of its widgets' keys
    _seen: dict[str, set[Hashable]] = field(default_factory=dict, init=False, repr=False)
    is_touched: bool = field(default=False, init=False, repr=False)  # by any of its widgets

    @classmethod
    def of(cls, owner: str, scope: Hashable = None, given: Mapping[str, Any] | None = None) -> Self:
        """The visitor's own. Each scope, such as a graph's token, starts afresh from `given`."""
        held, key = session.current().options, (cls, owner, scope)
        options = cast("Self | None", held.pop(key, None))
        if options is None:
            names = {each.name for each in fields(cls) if each.init}
            options = cls(**{name: copy(v) for name, v in (given or {}).items() if name in names})
            options._owner = owner
        held[key] = options
        if len(held) > _MOST_HELD:
            del held[next(iter(held))]
        return options

    @classmethod
    def link_fields(cls) -> dict[str, Validator]:
        return {each.name: each.metadata["is_valid"] for each in fields(cls) if each.metadata}

    def link_values(self) -> dict[str, Any]:
        return self.only(*self.link_fields())

    def only(self, *names: str) -> dict[str, Any]:
        return {name: getattr(self, name) for name in names}

    def update(self, **values: object) -> None:
        for name, value in values.items():
            setattr(self, name, value)

    def bind(self, name: str, then: Callable[[], object] = lambda: None) -> dict[str, Any]:
        """The arguments that make any widget show and change a field."""
        key = f"{self._owner} {name}"
        session.set_widget_value(key, getattr(self, name))

        def change() -> None:
            self.update(**{name: session.widget_value(key)}, is_touched=True)
            then()

        return {"key": key, "on_change": change}

    def select(
        self,
        name: str,
        label: str,
        choices: Iterable[_Value],
        then: Callable[[], object] = lambda: None,
        **style: Any,
    ) -> _Value:
        """A select box. A value that is not among the choices gives way to the first."""
        choices = [*choices]
        if getattr(self, name) not in choices:
            setattr(self, name, choices[0])
        return cast(_Value, st.selectbox(label, choices, **style, **self.bind(name, then)))

    def number(
        self,
        name: str,
        label: str,
        span: tuple[_Number, _Number],
        usual: _Number | None = None,
        **style: Any,
    ) -> _Number:
        """A box for a number, which is brought within the span. `usual` stands in for None."""
        value = usual if getattr(self, name) is None else getattr(self, name)
        setattr(self, name, min(max(type(span[0])(cast(_Number, value)), span[0]), span[1]))
        return cast(_Number, st.number_input(label, span[0], span[1], **style | self.bind(name)))

    def take_newest(self, name: str, arrivals: Mapping[Any, object]) -> None:
        """Give a field the value of the last arrival that was not there at the previous call."""
        for token, value in arrivals.items():
            if token not in self._seen.get(name, ()):
                setattr(self, name, value)
        self._seen[name] = {*arrivals}


def upload(label: str, slot: str) -> session.Upload | None:
    """An uploader, and the last file that it took, which outlives a switch of tab or page."""
    uploads, file = session.current().uploads, st.file_uploader(label, key=slot)
    if file and (slot not in uploads or uploads[slot].token != file.file_id):
        uploads[slot] = session.Upload(file.name, file.getvalue(), file.file_id)
    elif not file and slot in uploads:
        st.text(f"In use: {uploads[slot].name}")
    return uploads.get(slot)
