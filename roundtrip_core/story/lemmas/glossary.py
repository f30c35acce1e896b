"""What the symbols on the lemmas' pages mean."""

from roundtrip_core.story.glossary import COMMON, GIRTH

_DISTANCES = {key: COMMON[key] for key in ("d", "⇄")}

KEY_OBSERVATION = _DISTANCES | {
    "v": "The vertex that a search for short cycles starts from.",
    "u": "A vertex that the search from $v$ would like to skip.",
    "r": "A sampled vertex, whose roundtrips are all known. If the condition holds, $r$ "
    "**eliminates** $u$.",
    "k": "How many times longer the stand-in may be. A larger $k$ eliminates more.",
    "B^[(2)]_[out]": GIRTH["B^[(2)]_[out]"],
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
