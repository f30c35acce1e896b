"""Strongly connected components: only vertices that share one have a roundtrip."""

from dataclasses import dataclass

import numpy as np
from scipy.sparse.csgraph import connected_components

from roundtrip_core.graph.arrays import Ints, Mask
from roundtrip_core.graph.digraph import Digraph


@dataclass(frozen=True, eq=False)
class Components:
    count: int
    labels: Ints  # by vertex
    inside: Mask  # by edge: whether its ends share a component, so that it lies on a cycle

    @property
    def sizes(self) -> Ints:
        return np.bincount(self.labels, minlength=self.count)


def strong_components(graph: Digraph) -> Components:
    if graph.n == 0:
        return Components(0, np.zeros(0, np.int32), np.zeros(0, np.bool_))
    count, labels = connected_components(graph.cost_matrix(), connection="strong")
    if count == 1:
        return Components(1, labels, np.ones(graph.m, np.bool_))
    return Components(int(count), labels, labels[graph.tails] == labels[graph.heads])
