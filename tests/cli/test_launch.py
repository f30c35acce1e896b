import os
import shlex
import subprocess
import sys

import pytest
import typer

import roundtrip_core as rc
from roundtrip_core.algorithms.methods import METHODS
from roundtrip_core.analysis.user_method import LOADED_FILES
from roundtrip_core.cli import commands
from roundtrip_core.graph.build import from_edges
from roundtrip_core.ui import serve
from roundtrip_core.ui.runs import SAMPLES_FILE, RunOptions

MINE = """import roundtrip_core as rc
@rc.method(kind="spanner", guarantee=1)
def {}(graph):
    return graph
"""


@pytest.fixture
def served(monkeypatch):
    """The flags and the methods with which the server would start."""
    calls, before = [], {**METHODS}
    monkeypatch.setattr(serve, "serve", lambda script, flags: calls.append((flags, [*METHODS])))
    monkeypatch.setenv(LOADED_FILES, "")
    yield calls
    for name in METHODS.keys() - before:
        del METHODS[name]


def test_a_public_url_leaves_the_server_on_loopback_and_lets_in_no_other_name(command, served):
    assert command("--public-url https://Lab.example.org:8443/cs/roundtrip/").code == 0
    [(flags, _)] = served
    assert {"--server.address=127.0.0.1", "--server.baseUrlPath=cs/roundtrip"} <= {*flags}
    hosts = {flag.partition("=")[2] for flag in flags if "allowedHosts" in flag}
    assert hosts == {"lab.example.org", "localhost", "127.0.0.1"}


@pytest.mark.parametrize(
    "url", ["lab.example.org", "https://*", "https://a.org/x?y", "ftp://a.org"]
)
def test_a_wrong_public_url_gets_a_message(command, served, url):
    result = command("app --public-url", url)
    assert (result.code, served) == (2, [])
    assert repr(url) in result.err


@pytest.mark.parametrize("line", ["--with a.py --with b.py", "--with a.py app --with b.py"])
def test_the_methods_of_each_file_are_on_offer_when_the_server_starts(
    command, served, tmp_path, line
):
    for name in "ab":
        (tmp_path / f"{name}.py").write_text(MINE.format(f"from_{name}"))
    assert command(line).code == 0
    assert served[0][1][-2:] == ["from_a", "from_b"]


def test_options_before_the_word_app_count_too(command, served):
    assert command("--no-browser --public-url https://a.org/x app").code == 0
    [(flags, _)] = served
    assert "--server.baseUrlPath=x" in flags


def test_a_file_that_fails_stops_the_start_with_its_line(command, served, tmp_path):
    (tmp_path / "broken.py").write_text("\n1 / 0\n")
    result = command("--with broken.py")
    assert (result.code, served) == (2, [])
    assert "ZeroDivisionError" in result.err
    assert "line 2 of broken.py" in result.err


def test_all_help_prints_in_windows_usual_encoding():
    names = [*typer.main.get_command(commands).commands]
    script = f"""import sys
from roundtrip_core.cli import main
for words in [[], *zip({names})]:
    sys.argv = ["roundtrip", *words, "--help"]
    try:
        main()
    except SystemExit as stop:
        assert not stop.code
"""
    env = os.environ | {"PYTHONIOENCODING": "cp1252", "COLUMNS": "200"}
    out = subprocess.run([sys.executable, "-c", script], env=env, capture_output=True, check=True)
    text = out.stdout.decode("cp1252")
    assert text.count("Usage:") == len(names) + 1
    assert "2k - 1" in text
    assert "\\u" not in text


@pytest.mark.parametrize("method", ["spanner", "emulator", "girth"])
def test_a_shown_command_line_repeats_the_run_with_quoting_that_every_shell_shares(
    command, tmp_path, method
):
    names = ["New York", "007", "é", "d", "e", "f", "g", "h"]
    graph = from_edges([(a, b, 1 + len(a + b)) for a in names for b in names if a != b])
    rc.write_graph(graph, tmp_path / "FILE", format="json")
    options = RunOptions(method, seed=4, rate=0.5, samples=[["New York", "007"], []])
    line = options.command_line()
    assert not {*"'\\$%`^&|<>[]"} & {*line}
    assert command("", *shlex.split(line)[1:], "--trace", "run.json").code == 0
    drawn = [e.vertices.tolist() for e in rc.Trace.load("run.json") if e.type == "sample"]
    assert drawn[:2] == [[0, 1], []]


@pytest.mark.parametrize("name", ["it's", "50%", "$x", 'a"b', "a,b", "a;b"])
def test_a_name_that_shells_quote_differently_goes_by_a_file(name):
    line = RunOptions("spanner", samples=[[name]]).command_line()
    assert line.endswith(f"--samples {SAMPLES_FILE}")
