"""Text as the browser reads it: a span is a string, or [kind, key, *spans]."""

from typing import Any, NewType

from roundtrip_core.story.text import Span, Text, Value, as_text, say

Spans = NewType("Spans", list[Any])


def spans(value: Value) -> Spans:
    return Spans([_span(part) for part in as_text(value).parts])


def template(text: Text | str) -> Spans:
    """A legend or a label, where a string is a template of ours."""
    return spans(say(text) if isinstance(text, str) else text)


def _span(part: Span | str) -> Any:
    return part if isinstance(part, str) else [part.kind, part.key, *map(_span, part.parts)]
