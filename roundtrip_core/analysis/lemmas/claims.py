"""Inequalities between distances, written once in a lemma's letters and measured on a graph."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from roundtrip_core.analysis.stretch import ratio_of
from roundtrip_core.graph.arrays import Floats, Mask
from roundtrip_core.graph.paths import ShortestPaths
from roundtrip_core.graph.units import at_most

Stops = tuple[str, ...]
Distance = Callable[[str, str], float | Floats]  # between two letters; an array tests many at once

_LENGTH = re.compile(r"(?:(\d+) )?d\(([^)]+)\)")


class Length(NamedTuple):
    """A multiple of the shortest walk through some letters."""

    factor: int
    stops: Stops


class Claim(NamedTuple):
    left: tuple[Length, ...]
    right: tuple[Length, ...]
    is_strict: bool = False

    @classmethod
    def parse(cls, text: str) -> Claim:
        """From "2 d(v,r) + d(r,u) ≤ …", or with <. A roundtrip is d(u,v,u)."""
        left, right = (
            tuple(
                Length(int(factor or 1), tuple(stops.split(",")))
                for factor, stops in _LENGTH.findall(side)
                if factor != "0"
            )
            for side in re.split("[≤<]", text)
        )
        return cls(left, right, "<" in text)

    @property
    def lengths(self) -> tuple[Length, ...]:
        return self.left + self.right

    def denied(self) -> Claim:
        return Claim(self.right, self.left, not self.is_strict)

    def turned(self) -> Claim:
        """The same claim with every edge turned round."""
        left, right = (
            tuple(Length(factor, stops[::-1]) for factor, stops in side)
            for side in (self.left, self.right)
        )
        return Claim(left, right, self.is_strict)

    def slack(self, d: Distance, margin: float) -> Floats:
        """The right side less the left: 0 if both are ∞, or if only rounding parts them."""
        left, right = (
            sum(factor * d(x, y) for factor, stops in side for x, y in pairwise(stops))
            for side in (self.left, self.right)
        )
        is_tie = at_most(left, right, margin) & at_most(right, left, margin)
        with np.errstate(invalid="ignore"):
            return np.where(is_tie, 0.0, right - left)

    def holds(self, d: Distance, margin: float) -> Mask:
        slack = self.slack(d, margin)
        return slack > 0 if self.is_strict else slack >= 0


class ProofLine(NamedTuple):
    """A hypothesis, a triangle inequality, or a sum of earlier lines with like terms cancelled."""

    claim: Claim
    sums: tuple[tuple[int, int], ...] = ()  # (how many times, which line, from 1)


@dataclass(frozen=True, eq=False)
class Cast:
    """The vertices that a lemma's letters stand for."""

    paths: ShortestPaths
    letters: Mapping[str, int]
    estimates: Mapping[Stops, float] = field(default_factory=dict)  # used in place of distances
    by_edge: bool = False  # whether the way from v to u is the edge itself, however heavy
    spelling: Mapping[str, str] = field(
        default_factory=dict
    )  # of letters that are written otherwise

    def cost(self, *stops: str) -> float:
        if stops in self.estimates:
            return self.estimates[stops]
        return sum(self._length(*leg) for leg in pairwise(stops))

    def walk(self, *stops: str) -> tuple[int, ...]:
        if stops in self.estimates or math.isinf(self.cost(*stops)):
            return ()
        steps = (u for leg in pairwise(stops) for u in self._path(*leg)[1:])
        return (self.letters[stops[0]], *steps)

    def holds(self, claim: Claim) -> bool:
        return bool(claim.holds(self.cost, self.paths.graph.units.margin))

    def ratio(self, *stops: str) -> float:
        """How many times longer than the roundtrip u⇄v this walk is."""
        return float(ratio_of(self.cost(*stops), self.cost("u", "v", "u")))

    def _length(self, start: str, end: str) -> float:
        graph, x, y = self.paths.graph, self.letters[start], self.letters[end]
        is_edge = self.by_edge and (start, end) == ("v", "u")
        return float(graph.costs[graph.edge(x, y)]) if is_edge else self.paths.distance(x, y)

    def _path(self, start: str, end: str) -> tuple[int, ...]:
        x, y = self.letters[start], self.letters[end]
        return (x, y) if self.by_edge and (start, end) == ("v", "u") else self.paths.path(x, y)
