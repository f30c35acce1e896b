import json
import socket
import subprocess
import sys
from pathlib import Path

import pytest

import roundtrip_core as rc
from roundtrip_core.ui.runs import RunOptions


def test_generate_then_info(command):
    assert command("generate complete -n 6 --seed 2 -o g.csv").code == 0
    facts = json.loads(command("info g.csv --json").out)
    assert (facts["vertices"], facts["edges"], facts["components"]) == (6, 30, 1)


@pytest.mark.parametrize("name", ["spanner", "emulator"])
def test_a_command_gives_what_the_library_gives(command, name):
    command("generate complete -n 12 --seed 2 -o g.csv")
    assert command(f"{name} g.csv --seed 3 -o h.csv --trace t.json --html r.html").code == 0
    expected = getattr(rc, name)(rc.read_graph("g.csv"), seed=3).graph
    assert {*rc.read_graph("h.csv").edges()} == {*expected.edges()}
    assert Path("h.csv").read_text().startswith("source,target,weight")
    assert rc.Trace.from_json(Path("t.json").read_bytes()).algorithm == name
    assert Path("r.html").read_text("utf-8").startswith("<!doctype html>")


@pytest.mark.parametrize("method", ["four", "two", "exact"])
def test_girth_prints_a_cycle_or_null(command, method):
    Path("ring.txt").write_text("007 b 1.5\nb c 2\nc 007 3\n")
    found = json.loads(command(f"girth ring.txt --method {method} --json").out)
    assert (found["length"], sorted(found["cycle"])) == (6.5, ["007", "b", "c"])
    Path("line.txt").write_text("a b 1\n")
    found = json.loads(command(f"girth line.txt --method {method} --json").out)
    assert (found["length"], found["cycle"]) == (None, [])


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("spanner nowhere.csv", "nowhere.csv"),
        ("spanner bad.txt", "b → a (line 2) has the negative weight -1"),
        ("emulator bad.txt --unweighted -k 2", "spanner"),
        ('spanner bad.txt --unweighted --samples [["z"]]', "'z'"),
        ("generate cube", "no family 'cube'"),
    ],
)
def test_bad_input_gets_one_message_and_exit_code_2(command, line, cause):
    Path("bad.txt").write_text("a b 1\nb a -1\n")
    result = command(line)
    assert (result.code, result.out) == (2, "")
    assert cause in result.err.splitlines()[-1]


def test_a_port_in_use_is_named(command):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        result = command(f"--port {port} --no-browser")
    assert result.code == 2
    assert f"port {port}" in result.err


@pytest.mark.parametrize(
    ("arguments", "unloaded"),
    [
        (["-m", "roundtrip_core.cli", "--help"], {"streamlit", "numba"}),
        (["-c", "from roundtrip_core import *"], {"streamlit", "pyvis"}),
        (["-c", "import roundtrip_core.ui.home, roundtrip_core.ui.algorithm"], {"numba"}),
    ],
)
def test_heavy_libraries_load_only_when_needed(arguments, unloaded):
    run = subprocess.run([sys.executable, "-X", "importtime", *arguments], capture_output=True)
    loaded = {line.split("|")[-1].strip() for line in run.stderr.decode().splitlines()}
    assert "roundtrip_core" in loaded
    assert not loaded & unloaded


def test_a_graph_saved_as_json_repeats_the_run_of_the_app(command):
    graph = rc.generate("random", 30, degree=12, seed=5)
    rc.write_graph(graph, "G.json")
    command(
        RunOptions("spanner", seed=4)
        .command_line()
        .removeprefix("roundtrip")
        .replace("FILE", "G.json")
    )
    assert {*rc.read_graph("H.csv").edges()} == {*rc.spanner(graph, seed=4).graph.edges()}
