"""What Algorithms 4 and 5 share: a sample in batches, each giving a vertex one eliminator at most.

A table of eliminators has a line for each vertex. It holds their *rows*, which are places in the
sample, in the order picked, and then NOBODY.
"""

from itertools import pairwise

import numpy as np

from roundtrip_core.algorithms.events import Eliminators, EliminatorsName, VertexSets
from roundtrip_core.algorithms.run import Run
from roundtrip_core.graph.arrays import Ints

NOBODY = -1


def batches_of(sample: Ints, n: int) -> Ints:
    """Where each batch starts and the last ends: ⌈log₂ n⌉ of them, or fewer so none is empty."""
    count = min(len(sample), max(1, (n - 1).bit_length()))
    return np.arange(count + 1) * len(sample) // max(count, 1)


def empty_table(n: int, width: int) -> Ints:
    return np.full((n, width), NOBODY, np.int32)


def report_picks(run: Run, name: EliminatorsName, sample: Ints, batches: Ints, table: Ints) -> None:
    if not run.is_watched:
        return
    for start, stop in pairwise(batches.tolist()):
        owners = np.flatnonzero(((table >= start) & (table < stop)).any(axis=1)).astype(np.int32)
        lines = table[owners]
        so_far = (lines != NOBODY) & (lines < stop)
        offsets = np.append(0, np.cumsum(so_far.sum(axis=1)))
        sets = VertexSets(owners, offsets, sample[lines[so_far]])
        run.report(Eliminators, name, sets, sample[start:stop])
