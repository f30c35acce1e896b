import math
import subprocess
import sys

import pytest

from roundtrip_core.analysis.marks import ratio_text


@pytest.mark.parametrize(
    ("ratio", "bound", "text"),
    [
        (3, None, "3"),
        (100, None, "100"),
        (7 / 3, None, "2.33"),
        (2.1, None, "2.1"),
        (2.9996, None, "2.9996"),
        (1.000001, None, "1.000001"),
        (3 + 1e-15, None, "3"),
        (3 + 1e-12, 3, "3.000000000001"),
        (2.5001, 2.5, "2.5001"),
        (2.5551, 2.556, "2.5551"),
        (2.5, 2.5, "2.5"),
        (math.inf, 3, "∞"),
    ],
)
def test_a_ratio_is_short_but_never_misleads(ratio, bound, text):
    assert ratio_text(ratio, bound) == text


def test_the_words_load_without_numba():
    script = "import sys, roundtrip_core.analysis.marks; sys.exit('numba' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script]).returncode == 0
