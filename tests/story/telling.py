from roundtrip_core import Trace
from roundtrip_core.algorithms.methods import method_named


def trace_of(example):
    return record(example.page.lower(), example.graph, **example.options)


def record(method, graph, **options):
    trace = Trace()
    method_named(method).run(graph, hook=trace, **{"seed": 1, **options})
    return trace


def spans_of(text, kind):
    for part in text.parts:
        if not isinstance(part, str):
            yield from [part] if part.kind == kind else spans_of(part, kind)
