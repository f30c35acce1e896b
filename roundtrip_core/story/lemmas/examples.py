"""The graphs that the lemmas' pages open on. Tests hold each to what its page shows."""

from roundtrip_core.story.examples import Example, drawn

_AT = "abcdefghij".index


def _honeycomb(height: float) -> dict[str, tuple[float, float]]:
    rows = {"abc": (1, height), "defg": (0, height / 2), "hij": (1, 0)}
    return {name: (x + 2 * i, y) for row, (x, y) in rows.items() for i, name in enumerate(row)}


KEY_OBSERVATION = Example(
    "Key_Observation",
    "ten towns",
    drawn(
        "ad2 ae3 ba3 bf5 cb2 cg2 dh2 eb2 fc2 fi1 gj3 he2 hi2 if3 ih1 ij4 ji3 jg1",
        **_honeycomb(2.8),
    ),
    {"v": _AT("h"), "r": _AT("b"), "u": _AT("f"), "k": 2},
    "Why it matters: once r has been searched, the search from v can skip u.",
)

FILTERING = Example(
    "Filtering_Lemma",
    "ten towns",
    drawn(
        "ab2 bf1 cb3 da12 eb12 eh7 ei8 fc5 fe6 fg12 gj4 hd2 he8 ie14 ih7 ij14 ji15",
        **_honeycomb(3.2),
    ),
    {
        "r2": _AT("f"),
        "outward": [_AT("j"), _AT("d")],
        "inward": [_AT("d")],
        "v": _AT("e"),
        "u": _AT("h"),
    },
    "Eliminators apply the key observation's test: k = 2 leaves the set, and k = 4 its core.",
)
