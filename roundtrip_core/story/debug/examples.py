"""What each view of the Debug page opens on. Tests hold each to what it is meant to show."""

from dataclasses import replace

from roundtrip_core.graph.generators import generate
from roundtrip_core.story.examples import EMULATOR, GALLERY, GIRTH, SPANNER, Example, drawn

PAGE = Example("Debug", "built in", SPANNER.graph)

BY_ALGORITHM = {"spanner": SPANNER, "emulator": EMULATOR, "girth": GIRTH}
CLAIMS = {"Spanner": SPANNER, "Emulator": SPANNER, "Cycle": GIRTH}

_PLANE = Example("Debug", "a windy plane", generate("windy", 16, seed=2, weights=(0, 30)))

COMPARISONS = {
    "Against the 4-spanner": GALLERY["four-to-three"],
    "Two seeds": replace(SPANNER, options={"first_seed": 123, "seed": 4}),
    "Two values of k": replace(
        _PLANE, options={"first_method": "emulator", "method": "emulator", "k": 4}
    ),
    "Against greedy": replace(SPANNER, options={"first_seed": 123, "method": "greedy"}),
    "Against Thorup–Zwick": replace(
        _PLANE, options={"first_method": "emulator", "method": "thorup-zwick"}
    ),
    "Girth within 4 and 2": replace(
        GIRTH, options={"first_method": "girth", "first_seed": 8, "method": "girth-2", "seed": 8}
    ),
}

_FRAGILE = Example(
    "Debug",
    "four vertices",
    drawn("ab1 ba1 bc3 ca3 ad1 da1", a=(0.9, 1.0), b=(2.4, 1.0), c=(1.8, 0.0), d=(0.0, 0.2)),
)

RULES = {
    "A factor 2 is missing": replace(_FRAGILE, options={"a": 1.0}),
    "A tie keeps the edge": replace(_FRAGILE, options={"strict": True}),
    "The last term is gone": replace(_FRAGILE, options={"e": 0.0}),
    "The paper's rule": _FRAGILE,
}

_TANGLE = Example("Debug", "10 vertices, all edges", generate("complete", 10, seed=4))

SHRINKS = {
    "A high stretch": replace(_TANGLE, options={"seed": 9}),
    "A wrong rule": replace(_TANGLE, options={"seed": 9, "a": 1.0}),
}
