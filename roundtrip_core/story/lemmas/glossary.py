"""What the symbols on the lemmas' pages mean."""

from roundtrip_core.analysis.lemmas.claims import Cast
from roundtrip_core.story.glossary import COMMON, DETOURS, GIRTH
from roundtrip_core.story.lemmas.letters import spelled

_DISTANCES = {key: COMMON[key] for key in ("d", "⇄")} | DETOURS

_KEY_OBSERVATION = {
    "v": "The vertex at which both detours start.",
    "u": "The vertex that $v$ could reach directly, or by way of $r$.",
    "r": "A sampled vertex, whose distances are all known.",
    "k": "How many times longer a roundtrip may get. A larger $k$ eliminates more.",
}

FILTERING = _DISTANCES | {
    "v": "The vertex that Phase III of the girth algorithm searches from.",
    "u": "A vertex that the search from $v$ would like to skip.",
    "r_1": "An eliminator of $r_2$. Phase I of the girth algorithm knows all its roundtrips.",
    "r_2": "A vertex of the second sample. Phase II searches from it, but only within its sets.",
    **{
        key: GIRTH[key]
        for key in ("R_[1,out]", "R_[1,in]", "B^[(2)]_[out]", "B^[(4)]_[out]", "B^[(2)]_[in]", "d̲")
    },
}


def key_glossary(cast: Cast) -> dict[str, str]:
    letters = {cast.spelling.get(x, x): spelled(cast, text) for x, text in _KEY_OBSERVATION.items()}
    return _DISTANCES | letters | ({"wt": COMMON["wt"]} if cast.by_edge else {})
