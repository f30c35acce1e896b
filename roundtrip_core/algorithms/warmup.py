"""Compile the kernels before anyone waits: `python -m roundtrip_core.algorithms.warmup`."""

from collections.abc import Iterable

from roundtrip_core.algorithms.methods import METHODS, Method
from roundtrip_core.algorithms.trees import DENSE_DEGREE
from roundtrip_core.graph.generators import generate


def compile_kernels(methods: Iterable[Method] = METHODS.values()) -> None:
    """Put the methods' kernels into Numba's disk cache, or load them from there.

    Each kernel has one signature, so one graph that reaches them all is enough.
    """
    dense = generate("complete", DENSE_DEGREE + 2)
    for method in methods:
        method.run(dense, seed=0, rate=2)


if __name__ == "__main__":
    compile_kernels()
