"""The formats of benchmark collections: DIMACS, TNTP, TSPLIB and Matrix Market."""

import io

import numpy as np
import pytest
from scipy.io import mmwrite
from scipy.sparse import coo_array

from tests.formats.samples import SAMPLES, TSPLIB
from tests.formats.support import edges, names, points, read, refusal

TNTP = "<NUMBER OF NODES> 3\n<END OF METADATA>\n"


def tsplib(layout, section):
    return f"NAME : t\nDIMENSION : 3\nEDGE_WEIGHT_FORMAT : {layout}\nEDGE_WEIGHT_SECTION\n{section}"


def mtx(kind, body):
    return f"%%MatrixMarket matrix {kind}\n{body}"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("p sp 2 2\na 1 2 0\n\nc x\na 1 2 5", "1>2:0"),
        ("p max 2 1\nn 1 s\nn 2 t\na 1 2 5\n", "1>2:5"),
        ("p min 2 1\na 1 2 0 9 5\n", "1>2:5"),
        ("p s27 2 1\na 1 2 5 30\n", "1>2:5"),
        ("c\np edge 2 2\ne 1 2\n", "1>2:1 2>1:1"),
        ("p tw 2 1\n1 2\n", "1>2:1 2>1:1"),
        (TNTP + "~ Init node \tTerm node \tCap \tLength \tFree Flow Time ;\n1 2 9 8 7;", "1>2:7"),
        (TNTP + "~ from to fftt length capacity\n1 2 9 8 7 ;\n~ 2 3 1 1 1 ;\n", "1>2:9"),
        (TNTP + "750 760 9 8 7 ;\n", "750>760:7"),
        (TNTP + "1\t2\t9\t8\t7\t1\t;\n2\t3\t\t8\t6\t1\t;\n", "1>2:7 2>3:6"),
        (TSPLIB, "1>2:0 2>1:7"),
        (mtx("coordinate pattern symmetric", "2 2 1\n2 1\n"), "1>2:1 2>1:1"),
        (mtx("coordinate real general", "\n2 2 2\n1 2 0\n2 1 1.5D+01\n"), "1>2:0 2>1:15"),
        (mtx("array integer general", "2 2\n0\n3\n0\n0\n"), "2>1:3"),
        (mtx("array real symmetric", "2 2\n0\n3\n0\n"), "1>2:3 2>1:3"),
        ("%MatrixMarket MATRIX Coordinate Pattern General\n2 2 1\n1 2\n", "1>2:1"),
    ],
)
def test_dialects(text, expected):
    assert edges(text) == expected


@pytest.mark.parametrize(
    ("layout", "section"),
    [
        ("UPPER_ROW", "3 4\n5"),
        ("LOWER_COL", "3 4 5"),
        ("LOWER_DIAG_ROW", "0 3 0 4 5 0\nEOF"),
        ("UPPER_DIAG_ROW", "0 3 4 0 5 0"),
        ("FULL_MATRIX", "-1 3 4 3\n-1 5 4 5 -1"),
    ],
)
def test_tsplib_layouts(layout, section):
    assert edges(tsplib(layout, section)) == "1>2:3 1>3:4 2>1:3 2>3:5 3>1:4 3>2:5"


@pytest.mark.parametrize(("metric", "distance"), [("EUC_2D", 14), ("CEIL_2D", 15), ("ATT", 5)])
def test_tsplib_distances_are_rounded_by_its_rules(metric, distance):
    text = f"DIMENSION: 2\nEDGE_WEIGHT_TYPE: {metric}\nNODE_COORD_SECTION\n1 0 0\n2 10 1e1\nEOF"
    assert edges(text) == f"1>2:{distance} 2>1:{distance}"
    assert points(text) == [[0, 0], [10, 10]]


@pytest.mark.parametrize(
    "text",
    ["p sp 3 1\na 1 2 1", TNTP + "1 2 1 1 1 ;", mtx("coordinate pattern general", "3 3 1\n1 2")],
)
def test_declared_vertices_without_edges_are_kept(text):
    assert names(text) == ["1", "2", "3"]


def test_another_column_of_a_road_network_can_be_the_weight():
    assert edges(SAMPLES["tntp"], weight="Length") == "1>2:7 2>3:7 3>1:7"


@pytest.mark.parametrize("shape", [np.array, coo_array])
def test_matrix_market_agrees_with_scipy(shape):
    matrix, file = np.arange(16.0).reshape(4, 4) * (1 - np.eye(4)), io.BytesIO()
    mmwrite(file, shape(matrix))
    assert (read(file.getvalue()).graph.cost_matrix().toarray() == matrix).all()


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("p sp 2 1\na 1 3 1\n", "line 2, the vertex “3” is not among the 2 declared"),
        ("p sp 2 1\na 1\n", "line 2, a vertex is missing"),
        ("p sp 2 1\na 1 2\n", "(line 2) has a missing weight"),
        ("p sp 2 2\na 1 2 1\n", "cut short"),
        ("p sp 2 1\nb 1 2 1\n", "line 2, expected"),
        ("p aux sp co 2\nv 1 0 0\n", "Give the .gr file"),
        ("<NUMBER OF ZONES> 2\n<TOTAL OD FLOW> 5\nOrigin 1\n2 : 5;\n", "_net.tntp"),
        (TNTP + "1 2 9 8 7 ;\n2 3 9 ;\n", "(line 4) has a missing weight"),
        (TNTP + "1 2 9 8 ;\n", "(line 3) has a missing weight"),
        (TNTP + "from to\n", "line 3, a link should begin"),
        (tsplib("FULL_MATRIX", "0 1 2"), "3 entries, but 3 vertices need 9"),
        (tsplib("UPPER_ROW", "1\n\n2 -3"), "2 → 3 (line 7) has the negative weight"),
        (mtx("coordinate real general", "2 3 0\n"), "line 2, the matrix is 2 × 3"),
        (mtx("coordinate real general", "2 2 1\n1 2\n"), "(line 3) has a missing weight"),
        (mtx("coordinate real skew-symmetric", "2 2 1\n2 1 4\n"), "negative weight -4"),
        (mtx("coordinate complex general", "2 2 1\n2 1 4 1\n"), "ambiguous"),
    ],
)
def test_a_fault_is_named_with_its_place(text, words):
    assert words in refusal(text)
