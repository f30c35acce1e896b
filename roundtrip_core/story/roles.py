"""What a vertex or an edge can be in a step. `render.palette` gives each role its one look."""

from enum import Enum


class VertexRole(Enum):
    """A vertex has one of these: the last that a scene gives it."""

    PLAIN = "plain"
    FAINT = "faint"  # out of play
    HIDDEN = "hidden"
    FOCUS = "focus"  # whose decision this is
    TESTED = "tested"  # the vertex being decided on
    SAMPLED = "sampled"
    ELIMINATOR = "eliminator"  # the sampled vertex that acts now: a root, an eliminator, a witness
    PIVOT = "pivot"  # a pivot, or a second-layer eliminator
    MEMBER = "member"  # kept by a search, or on a cycle
    PRUNED = "pruned"  # cut off in this step, or at fault
    HELPER = "helper"  # added by regularization


class Region(Enum):
    """A shaded area behind a set of vertices. Regions may overlap."""

    OUTER = "outer-region"  # B2_out, or a component
    INWARD = "inward-region"  # B2_in
    INNER = "inner-region"  # B4_out, or a bunch
    SEARCHED = "searched-region"  # B̃′


class EdgeRole(Enum):
    # Backdrops: thin, and not what the step is about.
    BACKGROUND = "background"
    REMAINING = "remaining"  # in G_i, or simply in G
    KEPT = "kept"  # in H
    OLD_SHORTCUT = "old-shortcut"  # in H, and no edge of G
    # What the step is about.
    OUT_TREE = "out-tree"
    IN_TREE = "in-tree"
    TESTED = "tested-edge"
    ELIMINATED = "eliminated"
    SHORTCUT = "shortcut"
    ROUNDTRIP = "roundtrip"  # the true shortest roundtrip or cycle
    DETOUR = "detour"  # what stands in for it
    COVER = "cover"  # the shortest roundtrip with an eliminator, which an algorithm knows
    # The distances of an inequality, from left to right.
    TERM_1 = "term-1"
    TERM_2 = "term-2"
    TERM_3 = "term-3"
    TERM_4 = "term-4"
    TERM_5 = "term-5"
    TERM_6 = "term-6"
    TERM_7 = "term-7"
    TERM_8 = "term-8"
    TERM_9 = "term-9"


Role = VertexRole | Region | EdgeRole

BACKDROPS = (EdgeRole.BACKGROUND, EdgeRole.REMAINING, EdgeRole.KEPT, EdgeRole.OLD_SHORTCUT)
IDLE = (VertexRole.PLAIN, VertexRole.FAINT, VertexRole.HIDDEN)
TERMS = tuple(role for role in EdgeRole if role.name.startswith("TERM"))
