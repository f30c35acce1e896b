"""Writes the `TypedDict`s of `render` as TypeScript, for `tsc`: `python -m tests.web.declare`."""

import json
import pkgutil
from collections.abc import Mapping, Sequence
from importlib import import_module
from pathlib import Path
from types import NoneType, UnionType
from typing import Any, Literal, NewType, Union, get_args, get_origin, get_type_hints, is_typeddict

from roundtrip_core import render
from roundtrip_core.render import protocol

TARGET = Path(__file__).with_name("protocol.d.ts")

_PLAIN = {str: "string", int: "number", float: "number", bool: "boolean", NoneType: "null"}


def translated(hint):
    origin, arguments = get_origin(hint), get_args(hint)
    if is_typeddict(hint) or isinstance(hint, NewType):  # the latter are in ambient.d.ts
        return hint.__name__
    if origin is Literal:
        return " | ".join(map(json.dumps, arguments))
    if origin in (Union, UnionType):
        return " | ".join(map(translated, arguments))
    if origin in (list, Sequence) or (origin is tuple and arguments[-1] is ...):
        return f"Array<{translated(arguments[0])}>"
    if origin is tuple:
        return f"[{', '.join(map(translated, arguments))}]"
    if origin in (dict, Mapping):
        return f"Record<{', '.join(map(translated, arguments))}>"
    return "any" if hint in (Any, object) else _PLAIN[hint]


def interface(record):
    fields = [
        f"  {key}{'?' * (key in record.__optional_keys__)}: {translated(hint)};"
        for key, hint in get_type_hints(record).items()
    ]
    return "\n".join([f"interface {record.__name__} {{", *fields, "}"])


def declarations():
    modules = pkgutil.walk_packages(render.__path__, f"{render.__name__}.")
    records = [
        value
        for module in modules
        for value in vars(import_module(module.name)).values()
        if is_typeddict(value) and value.__module__ == module.name
    ]
    message = f"type Message = {translated(protocol.Message)};\n"
    return "\n".join([*map(interface, records), message])


if __name__ == "__main__":
    TARGET.write_text(declarations(), "utf-8")
