"""The graphs that the lemmas' pages open on. Tests hold each to what its page shows."""

from roundtrip_core.story.examples import Example, drawn

_ROWS = {"abc": (1, 3.4), "defg": (0, 1.7), "hij": (1, 0.0)}
_HONEYCOMB = {
    name: (left + 2.0 * i, y) for row, (left, y) in _ROWS.items() for i, name in enumerate(row)
}
_AT = [*_HONEYCOMB].index

KEY_OBSERVATION = Example(
    "Key_Observation",
    "ten towns",
    drawn(
        "ad2 ae3 ba3 bf5 cb2 cg2 dh2 eb2 fc2 fi1 gj3 he2 hi2 if3 ih1 ij4 ji3 jg1",
        **_HONEYCOMB,
    ),
    {"v": _AT("h"), "r": _AT("b"), "u": _AT("f"), "k": 2},
    "Why it matters: once r has been searched, the search from v can skip u.",
)

FILTERING = Example(
    "Filtering_Lemma",
    "ten towns",
    drawn(
        "ad2 ae2 ba7 be4 bf3 cb6 de6 dh8 ea4 eb5 ed4 ef5 ei12 fg5 fi10 fj3 gc5 hd4 ie11 ih3 ij7 "
        "jf4 jg7",
        **_HONEYCOMB,
    ),
    {
        "r2": _AT("b"),
        "outward": [_AT("i"), _AT("g")],
        "inward": [_AT("g")],
        "v": _AT("e"),
        "u": _AT("d"),
    },
)
