"""Every method through the command, a user's too."""

import json
import subprocess
import sys
from pathlib import Path

import pytest

import roundtrip_core as rc
from roundtrip_core.algorithms.methods import METHODS

MINE = """
import roundtrip_core as rc

@rc.method(kind="spanner", guarantee=3)
def light(graph):
    return [(u, v) for u, v, weight in graph.edges(data="weight") if weight < 5]

@rc.method(kind="spanner", guarantee=1)
def everything(graph):
    return graph
"""


@pytest.fixture
def roundtrip(command):
    rc.write_graph(rc.generate("complete", 6, seed=1), "g.csv")
    Path("mine.py").write_text(MINE)
    return command


@pytest.mark.parametrize("name", METHODS)
def test_each_method_has_a_command_whose_trace_replays(roundtrip, name):
    Path("g.csv").write_text("source,target,weight\na,b,1\nb,a,2\n")
    assert roundtrip(METHODS[name].command.replace("FILE", "g.csv") + " --trace t.json").code == 0
    assert rc.Trace.load("t.json").method == name
    assert roundtrip("replay t.json").code == 0
    assert METHODS[name].title.split()[-1] in Path("t.html").read_text("utf-8")[:400]


def test_the_greedy_size_is_beside_a_result_with_the_line_that_gives_it(roundtrip):
    note = roundtrip("emulator g.csv --seed 1 -o h.csv").err.splitlines()[-1]
    assert roundtrip(note.partition("roundtrip ")[2].replace("FILE", "g.csv -o h.csv")).code == 0
    assert f"keeps {rc.read_graph('h.csv').m}:" in note
    assert roundtrip("check g.csv h.csv --stretch 5").code == 0


def test_samples_may_be_given_without_quotes_inside(roundtrip):
    roundtrip("spanner g.csv --trace t.json --samples a,b;;")
    assert rc.Trace.load("t.json").parameters["samples"] == [["a", "b"], []]


def test_a_users_method_runs_on_a_file(roundtrip):
    assert roundtrip("spanner g.csv --method mine.py:everything -o h.csv --html r.html").code == 0
    assert rc.read_graph("h.csv").m == 30


def test_the_worst_case_of_a_wrong_method_fails(roundtrip):
    result = roundtrip("worst-case mine.py:light --json")
    found = json.loads(result.out)
    assert (result.code, found["fails"], found["ratio"]) == (1, True, None)
    kept = [edge for edge in found["edges"] if edge[2] < 5]
    assert not rc.check([*map(tuple, found["edges"])], [*map(tuple, kept)])


def test_a_counterexample_comes_with_a_test_that_fails_until_the_method_is_mended(roundtrip):
    result = roundtrip("counterexample mine.py:light --seconds 600 -o c.csv --pytest test_c.py")
    assert result.code == 1
    assert sorted(rc.read_graph("c.csv").weights) == [1, 5]
    run = [sys.executable, "-B", "-c", "import test_c; test_c.test_light_on_2_vertices()"]
    assert b"above the bound 3" in subprocess.run(run, capture_output=True).stderr
    Path("mine.py").write_text(MINE.replace("< 5", "< 500"))
    assert subprocess.run(run).returncode == 0


@pytest.mark.parametrize("search", ["worst-case", "counterexample"])
def test_finding_nothing_is_called_no_proof(roundtrip, search):
    result = roundtrip(f"{search} mine.py:everything --seconds 0")
    assert result.code == 0
    assert "no proof" in result.out + result.err


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("worst-case mine.py", "mine.py:light, mine.py:everything"),
        ("worst-case gone.py:mine", "no file"),
        ("girth g.csv --method mine.py:light", "of the kind 'spanner'"),
        ("girth g.csv --method three", "four, two, exact"),
        ("spanner g.csv --stretch 5", "greedy"),
        ("replay g.csv", "not valid JSON"),
    ],
)
def test_bad_input_exits_with_2(roundtrip, line, words):
    result = roundtrip(line)
    assert (result.code, result.out) == (2, "")
    assert words in result.err
