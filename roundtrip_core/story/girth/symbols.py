"""How the pruned sets and their eliminators are written and shaded."""

from roundtrip_core.algorithms.events import EliminatorsName, PrunedSetName
from roundtrip_core.story.roles import Region
from roundtrip_core.story.text import Text, say

_SYMBOLS = {
    "B2_out": "$B^[(2)]_[out]({v})$",
    "B2_in": "$B^[(2)]_[in]({v})$",
    "B4_out": "$B^[(4)]_[out]({v})$",
    "B_tilde": "$B̃′({v})$",
    "R1_out": "$R_[1,out]({v})$",
    "R1_in": "$R_[1,in]({v})$",
    "R2_in": "$R_[2,in]({v})$",
}

REGIONS: dict[PrunedSetName, Region] = {
    "B2_out": Region.OUTER,
    "B2_in": Region.INWARD,
    "B4_out": Region.INNER,
    "B_tilde": Region.SEARCHED,
}


def symbol(name: PrunedSetName | EliminatorsName, owner: Text) -> Text:
    return say(_SYMBOLS[name], v=owner)
