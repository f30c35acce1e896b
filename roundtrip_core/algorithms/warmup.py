"""Compile the kernels before anyone waits: `python -m roundtrip_core.algorithms.warmup`."""

from roundtrip_core.algorithms.methods import METHODS
from roundtrip_core.algorithms.trees import DENSE_DEGREE
from roundtrip_core.graph.generators import generate


def compile_kernels() -> None:
    """Put every kernel into Numba's disk cache, or load it from there, the spanner's first.

    Each kernel has one signature, so one graph that reaches them all is enough.
    """
    dense = generate("complete", DENSE_DEGREE + 2)
    for method in METHODS.values():
        method.run(dense, seed=0, rate=2)


if __name__ == "__main__":
    compile_kernels()
