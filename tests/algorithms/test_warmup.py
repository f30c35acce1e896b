import subprocess
import sys

import numba

from roundtrip_core.algorithms.compiled import kernel

EVERY_SIGNATURE = """
import sys
from numba.core.dispatcher import Dispatcher
from roundtrip_core import Trace, generate
from roundtrip_core.algorithms.girth.explain.replay import ELIMINATORS_OF, Replay
from roundtrip_core.algorithms.methods import METHODS
from roundtrip_core.algorithms.rule import Rule
from roundtrip_core.algorithms.warmup import compile_kernels

def counts():
    modules = [module for name, module in sys.modules.items() if name.startswith("roundtrip_core")]
    values = [value for module in modules for value in vars(module).values()]
    return {len(value.signatures) for value in values if isinstance(value, Dispatcher)}

compile_kernels()
print(counts())
for n in (0, 1, 2, 30):
    for method in METHODS.values():
        for rate in (0, 1):
            options = {"rate": rate, "rule": Rule(1, 1, 2, 1), "regularize": n == 30}
            method.run(generate("grid", n), hook=(trace := Trace()), **options)
            for name in ELIMINATORS_OF if n and method.kind == "girth" else ():
                Replay(Trace.from_json(trace.to_json()).events).search(name, 0)
print(counts())
"""


def test_warming_up_compiles_every_kernel_and_nothing_is_compiled_later():
    printed = subprocess.check_output([sys.executable, "-c", EVERY_SIGNATURE])
    assert printed.split() == [b"{1}", b"{1}"]


def test_a_kernel_works_where_no_cache_can_be_written(monkeypatch):
    def read_only(locator):
        raise PermissionError

    monkeypatch.setattr(numba.core.caching._CacheLocator, "ensure_cache_path", read_only)

    @kernel
    def double(x):
        return 2 * x

    assert double(21) == 42
