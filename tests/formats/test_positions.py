"""Coordinates from a second file."""

import pytest

import roundtrip_core as rc
from tests.formats.support import read, refusal, workbook

RING = "1 2\n2 3\n3 1\n"
POINTS = [[-96.5, 43.25], [-96, 43], [-95, 44]]


@pytest.mark.parametrize(
    "table",
    [
        b"Node\tX\tY\t;\n1\t-96.5\t43.25\t;\n2\t-96\t43\t;\n3\t-95\t44\t;\n",
        b"3 -95 44\n1 -96.5 43.25\n2 -96 43\n9 0 0\n",
        b"city,latitude,longitude,code\nA,43.25,-96.5,1\nB,43,-96,2\nC,44,-95,3\n",
        b"name;x;y\n1;-96,5;43,25\n2;-96;43\n3;-95;44\n",
        b"c DIMACS\np aux sp co 3\nv 1 -96.5 43.25\nv 2 -96 43\nv 3 -95 44\n",
        workbook(Nodes=[["id", "lon", "lat"], *([u, *xy] for u, xy in enumerate(POINTS, 1))]),
    ],
    ids=["tntp", "bare", "latitude first", "decimal commas", "dimacs", "xlsx"],
)
def test_a_table_of_vertices_places_them(table):
    reading = read(RING, positions=table)
    assert reading.graph.positions.tolist() == POINTS
    assert not reading.doubts


def test_a_vertex_without_coordinates_is_counted_and_goes_beside_its_neighbours():
    reading = read("a b\nb c\nc d\nd e\n", positions=b"a 0 0\nc 2 0\nd 50 0\ne 100 50\n")
    assert "1 vertex has no coordinates" in " ".join(reading.notes)
    assert abs(reading.graph.positions[reading.graph.names.index("b")] - (1, 0)).max() < 10


def test_the_wrong_file_is_doubted_or_refused():
    assert "Most vertices" in read(RING, positions=b"1 0 0\n7 1 1\n").doubts[0]
    assert "places none" in refusal(RING, positions=b"a 0 0\nb 1 1\n")
    assert "x, y" in refusal(RING, positions=b"a b\n")


def test_the_second_file_is_named_by_its_path(tmp_path):
    (tmp_path / "edges.txt").write_text(RING)
    (tmp_path / "nodes.csv").write_text("id,x,y\n1,0,0\n2,1,0\n3,0,1\n")
    graph = rc.read_graph(tmp_path / "edges.txt", positions=tmp_path / "nodes.csv")
    assert graph.positions.tolist() == [[0, 0], [1, 0], [0, 1]]
