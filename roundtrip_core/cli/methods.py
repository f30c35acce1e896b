"""The method that a command names: one of ours, or a function in the user's file."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from roundtrip_core.algorithms.events import Algorithm
    from roundtrip_core.algorithms.methods import Method


def find_method(name: str, kind: Algorithm | None = None) -> Method:
    from roundtrip_core.algorithms.methods import method_named
    from roundtrip_core.analysis.user_method import method_at

    is_in_file = name.endswith(".py") or ".py:" in name
    return method_named(method_at(name) if is_in_file else name, kind)
