"""The one look of each role: a shape or a dash, and a colour after Okabe and Ito's safe set."""

from typing import Any, NamedTuple

from roundtrip_core.story.roles import BACKDROPS, EdgeRole, Region, VertexRole

# Each hue in the light theme and in the dark one.
HUES = {
    "paper": ("#ffffff", "#0e1117"),
    "ink": ("#1c2230", "#f2f4f8"),
    "black": ("#1c2230", "#1c2230"),
    "grey": ("#6b7385", "#9aa3b5"),
    "mist": ("#d6dae3", "#2e3442"),
    "fog": ("#b7bdca", "#4d566b"),
    "blue": ("#0072b2", "#56b4e9"),
    "sky": ("#8ecdf2", "#1d5f86"),
    "orange": ("#e69f00", "#f0b030"),
    "amber": ("#b87800", "#f0b030"),
    "sand": ("#fbe7b8", "#54400f"),
    "red": ("#d13c00", "#ff7a45"),
    "blush": ("#fbd9cb", "#5c2410"),
    "green": ("#008a63", "#2fd0a2"),
    "mint": ("#bfeede", "#0f4a3a"),
    "purple": ("#a8468a", "#e39ac6"),
    "pale-blue": ("#dfeffa", "#142f42"),
    "pale-purple": ("#f7e6f1", "#38213a"),
    "brown": ("#7a4a21", "#cfa27c"),
    "indigo": ("#5438c4", "#a99bff"),
    "pale-green": ("#d9f4e8", "#12382e"),
    "pale-yellow": ("#fbf3ae", "#47431a"),
    # For the pivots' cells on a map, where only being unlike their neighbours matters.
    "cell-0": ("#3b8fd4", "#5aa9e6"),
    "cell-1": ("#ee8a2a", "#f5a04c"),
    "cell-2": ("#2fa36b", "#4cc790"),
    "cell-3": ("#dc5a72", "#f07f94"),
    "cell-4": ("#8a6bd1", "#a990ea"),
    "cell-5": ("#b5a516", "#d6c83e"),
    "cell-6": ("#1fb0bf", "#45ccda"),
    "cell-7": ("#9c6b4e", "#c4957a"),
    "cell-8": ("#dd78c6", "#eb9bd9"),
    "cell-9": ("#7f9a3a", "#a2bd5e"),
}


class VertexLook(NamedTuple):
    shape: str  # as vis-network names it
    fill: str
    border: str
    text: str = "ink"
    size: float = 1.0
    width: float = 2.0


class RegionLook(NamedTuple):
    fill: str
    border: str
    size: float
    dash: tuple[int, ...] = ()


class EdgeLook(NamedTuple):
    colour: str
    width: float
    dash: tuple[int, ...] = ()
    bend: int = 0  # how many lanes further out than an ordinary edge
    clear: int = 70  # more edges than this are drawn thinner, and a backdrop of them fades
    cell: str = ""  # its colour in a matrix, if `colour` is too heavy for that


VERTEX_LOOKS = {
    VertexRole.PLAIN: VertexLook("dot", "paper", "grey", size=0.9, width=1.5),
    VertexRole.FAINT: VertexLook("dot", "paper", "mist", "grey", size=0.75, width=1.5),
    VertexRole.FOCUS: VertexLook("dot", "ink", "ink", "paper", size=1.2),
    VertexRole.TESTED: VertexLook("square", "sky", "blue"),
    VertexRole.SAMPLED: VertexLook("diamond", "sand", "amber", size=1.25),
    VertexRole.ELIMINATOR: VertexLook("diamond", "orange", "ink", "black", 1.45, 3),
    VertexRole.PIVOT: VertexLook("hexagon", "purple", "ink", "paper", size=1.25),
    VertexRole.MEMBER: VertexLook("dot", "mint", "green", width=3.5),
    VertexRole.PRUNED: VertexLook("triangleDown", "blush", "red", size=1.15),
    VertexRole.HELPER: VertexLook("square", "mist", "grey", size=0.45, width=1),
}

REGION_LOOKS = {
    Region.OUTER: RegionLook("pale-blue", "blue", 1.0, (7, 5)),
    Region.INWARD: RegionLook("pale-purple", "purple", 0.84, (2, 4)),
    Region.INNER: RegionLook("pale-yellow", "amber", 0.7),
    Region.SEARCHED: RegionLook("pale-green", "green", 0.77, (12, 4, 2, 4)),
}

EDGE_LOOKS = {
    EdgeRole.BACKGROUND: EdgeLook("fog", 1, clear=24, cell="mist"),
    EdgeRole.REMAINING: EdgeLook("grey", 1.1, cell="fog"),
    EdgeRole.KEPT: EdgeLook("blue", 1.8),
    EdgeRole.OLD_SHORTCUT: EdgeLook("purple", 1.3, (2, 4), bend=1),
    EdgeRole.OUT_TREE: EdgeLook("blue", 3.5),
    EdgeRole.IN_TREE: EdgeLook("green", 3.5, (12, 6)),
    EdgeRole.TESTED: EdgeLook("ink", 4),
    EdgeRole.ELIMINATED: EdgeLook("red", 2.5, (6, 6)),
    EdgeRole.SHORTCUT: EdgeLook("purple", 3.2, (2, 6), bend=1),
    EdgeRole.ROUNDTRIP: EdgeLook("red", 4),
    EdgeRole.DETOUR: EdgeLook("green", 4.5, (14, 7)),
    EdgeRole.COVER: EdgeLook("indigo", 4, (8, 5)),
    EdgeRole.TERM_1: EdgeLook("amber", 3.5, (16, 6)),
    EdgeRole.TERM_2: EdgeLook("blue", 3.5, (7, 7)),
    EdgeRole.TERM_3: EdgeLook("ink", 3.5),
    EdgeRole.TERM_4: EdgeLook("purple", 3.5, (12, 6, 2, 6)),
    EdgeRole.TERM_5: EdgeLook("green", 3.5, (2, 7)),
    EdgeRole.TERM_6: EdgeLook("red", 3.5, (22, 5, 2, 5, 2, 5)),
    EdgeRole.TERM_7: EdgeLook("grey", 3.5, (4, 5)),
    EdgeRole.TERM_8: EdgeLook("indigo", 3.5, (26, 6)),
    EdgeRole.TERM_9: EdgeLook("brown", 3.5, (12, 5, 5, 5)),
}


def palette() -> dict[str, Any]:
    """All of the above, as the player reads it."""
    looks: dict[str, dict[str, Any]] = {}
    for kind, table in (("vertex", VERTEX_LOOKS), ("region", REGION_LOOKS), ("edge", EDGE_LOOKS)):
        for role, look in table.items():
            looks[role.value] = {"kind": kind, "backdrop": role in BACKDROPS, **look._asdict()}
    return {"hues": HUES, "looks": looks}
