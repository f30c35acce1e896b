"""A table that Arrow splits gives the graph and the messages of one that is split by line."""

import random
import re

import pytest

from roundtrip_core.formats import read_bytes
from roundtrip_core.formats.tables import grid, rows
from roundtrip_core.graph.errors import GraphError

HEADERS = ["", "source,target,weight\n", "a,b,km\n", "from,to,Type,cost\n"]
NAMES = [["1", "2", "3", "10", "0"], ["a", "b c", "Zoë", "NA"], ["70000000001", "70000000002", "5"]]
ODD = ["", " ", "007", "1.0", "-2", "1e3", "nan", "inf", "1_0", "+4", "0x1", ".5", "5.", "x", "#a"]
ODD += ['"', '"a"', '"1,5"', "'=a", " a", "1 ", "\n", "\r\n", ",", "Total", "source", "9" * 20]


def table(chance):
    header, names = chance.choice(HEADERS), chance.choice(NAMES)
    kind = ["Directed"] * ("Type" in header)
    weights = chance.choice([["1", "2", "30"], ["1.5", "0.1", "1.234"]])
    body = [[*chance.choices(names, k=2), *kind, chance.choice(weights)] for _ in range(8)]
    for row in chance.sample(body, chance.randrange(3)):
        row[chance.randrange(len(row))] = chance.choice(ODD)
    return re.sub(",", chance.choice(",,;\t "), header + "\n".join(map(",".join, body))).encode()


def outcome(data):
    try:
        reading = read_bytes(data)
    except GraphError as error:
        return str(error)
    attributes = {name: cells.tolist() for name, cells in reading.graph.attributes.items()}
    return reading.graph.fingerprint, attributes, reading.notes, reading.doubts, reading.preview


@pytest.mark.parametrize("seed", range(2))
def test_both_ways_to_split_agree(seed, monkeypatch):
    chance, grids = random.Random(seed), []
    tables = [table(chance) for _ in range(300)]
    by_line = list(map(outcome, tables))

    def as_grid(text, separator):
        grids.append(grid.as_grid(text, separator))
        return grids[-1]

    monkeypatch.setattr(grid, "LARGE", 0)
    monkeypatch.setattr(rows, "as_grid", as_grid)
    for data, expected in zip(tables, by_line, strict=True):
        assert outcome(data) == expected, data
    assert sum(map(bool, grids)) > len(tables) / 2
