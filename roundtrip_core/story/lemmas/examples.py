"""The graphs that the lemmas' pages open on. Tests hold each to what its page shows."""

from roundtrip_core.story.examples import Example, drawn, honeycomb

_ROWS = "abc tefg hij"  # no d, which is the distance
_AT = _ROWS.replace(" ", "").index

KEY_OBSERVATION = Example(
    "Key_Observation",
    "ten towns",
    drawn(
        "at2 ae3 ba3 bf5 cb2 cg2 th2 eb2 fc2 fi1 gj3 he2 hi2 if3 ih1 ij4 ji3 jg1",
        **honeycomb(_ROWS, 2.8),
    ),
    {"v": _AT("h"), "r": _AT("b"), "u": _AT("f"), "k": 2},
    "All three algorithms rest on this: a sampled vertex can stand in for the direct way.",
)

FILTERING = Example(
    "Filtering_Lemma",
    "ten towns",
    drawn(
        "ab2 bf1 cb3 ta12 eb12 eh7 ei8 fc5 fe6 fg12 gj4 ht2 he8 ie14 ih7 ij14 ji15",
        **honeycomb(_ROWS, 3.2),
    ),
    {
        "r2": _AT("f"),
        "outward": [_AT("j"), _AT("t")],
        "inward": [_AT("t")],
        "v": _AT("e"),
        "u": _AT("h"),
    },
    "Eliminators use the key observation's rule. Two strengths of it give a set and its core.",
)
