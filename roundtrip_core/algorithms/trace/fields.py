"""A value in a trace file that knows its place, so that every complaint can name it."""

from __future__ import annotations

import json
import sys
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

import numpy as np

from roundtrip_core.graph.arrays import Ints
from roundtrip_core.graph.errors import GraphError

_Choice = TypeVar("_Choice")
_LONGEST_QUOTE = 60
_LARGEST_COUNT = 2**31 - 1


@dataclass(frozen=True, slots=True)
class Field:
    value: Any
    place: str = ""  # such as events[3].edges[0]

    def fault(self, what: str) -> GraphError:
        return GraphError(f"In the trace, {self.place or 'the top level'} {what}.")

    def expected(self, kind: str) -> GraphError:
        return self.fault(f"should be {kind}, but is {self.quoted}")

    @property
    def quoted(self) -> str:
        if isinstance(self.value, dict):
            return "an object"
        if isinstance(self.value, list):
            return f"a list of {len(self.value)}"
        text = json.dumps(self.value, ensure_ascii=False).encode(errors="replace").decode()
        return text if len(text) <= _LONGEST_QUOTE else f"{text[:_LONGEST_QUOTE]}…"

    def members(self) -> dict[str, Any]:
        if not isinstance(self.value, dict):
            raise self.expected("an object")
        return self.value

    def __getitem__(self, key: str) -> Field:
        if key not in self.members():
            raise self.fault(f'has no "{key}"')
        return Field(self.value[key], f"{self.place}.{key}" if self.place else key)

    def get(self, key: str) -> Field | None:
        """The member, unless it is absent or null."""
        return None if self.members().get(key) is None else self[key]

    def entries(self) -> list[tuple[Field, Field]]:
        keys = [Field(key, f"a key of {self.place}") for key in self.members()]
        return [(key, Field(self.value[key.value], f"{self.place}[{key.quoted}]")) for key in keys]

    def items(self, shape: Sequence[str] = ()) -> list[Field]:
        """The items of a list; exactly those that `shape` names, if it is given."""
        if not isinstance(self.value, list) or (shape and len(shape) != len(self.value)):
            raise self.expected(f"[{', '.join(shape)}]" if shape else "a list")
        return [Field(item, f"{self.place}[{i}]") for i, item in enumerate(self.value)]

    def one_of(self, choices: Sequence[_Choice]) -> _Choice:
        if (
            isinstance(self.value, bool) != isinstance(choices[0], bool)
            or self.value not in choices
        ):
            raise self.expected(" or ".join(map(json.dumps, choices)))
        return choices[choices.index(self.value)]

    def whole(self, least: int = 0) -> int:
        if type(self.value) is not int or not least <= self.value <= _LARGEST_COUNT:
            raise self.expected(f"a whole number from {least} to {_LARGEST_COUNT}")
        return self.value

    def number(self) -> float:
        if type(self.value) not in (int, float) or not abs(self.value) <= sys.float_info.max:
            raise self.expected("a finite number")
        return float(self.value)

    def weight(self) -> float:
        if self.number() < 0:
            raise self.expected("zero or more")
        return self.number()

    def name(self) -> str:
        if type(self.value) not in (str, int):
            raise self.expected("a vertex's name")
        return str(self.value)

    def vertex(self, index: Mapping[str, int]) -> int:
        if self.name() not in index:
            raise self.fault(f"is {self.quoted}, which is not a vertex of the graph")
        return index[self.name()]

    def vertices(self, index: Mapping[str, int]) -> Ints:
        if isinstance(self.value, list):
            try:  # a large trace is mostly such lists, and a sound one needs no places
                return np.array([index[name] for name in self.value], np.int32)
            except (KeyError, TypeError):
                pass
        return np.array([item.vertex(index) for item in self.items()], np.int32)
