"""The benchmark's two ways to read a CSV file of edges and number its names."""

import io

from roundtrip_core.formats import read_bytes
from roundtrip_core.graph.digraph import Digraph


def as_csv(graph: Digraph) -> bytes:
    """Rows like `v17,v4,12.34`, in a random order."""
    import pandas as pd

    names = pd.Index([f"v{u}" for u in range(graph.n)])
    ends = {"source": names[graph.tails], "target": names[graph.heads]}
    frame = pd.DataFrame(ends | {"weight": graph.weights / 100})
    return frame.sample(frac=1, random_state=0).to_csv(index=False).encode()


def our_count(data: bytes) -> int:
    """The number of vertices, from the whole graph."""
    return read_bytes(data).graph.n


def pandas_count(data: bytes) -> int:
    """The number of vertices, with no check of the file and no graph built."""
    import pandas as pd

    frame = pd.read_csv(io.BytesIO(data))
    return len(pd.factorize(pd.concat([frame["source"], frame["target"]]))[1])
