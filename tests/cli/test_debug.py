"""The commands audit, check and worst-case."""

import json
from pathlib import Path

import pytest

from roundtrip_core.analysis import worst_case

RING = "source,target,weight\na,b,1\nb,c,3\nc,a,4\n"


@pytest.fixture
def roundtrip(command):
    Path("g.csv").write_text(RING + "b,a,1\n")
    Path("ring.csv").write_text(RING)
    return command


@pytest.mark.parametrize("method", ["spanner", "emulator", "girth", "girth --method two"])
def test_audit_passes_a_trace_of_ours(roundtrip, method):
    assert roundtrip(f"{method} g.csv --seed 1 --trace t.json").code == 0
    result = roundtrip("audit t.json")
    assert result.code == 0
    assert "The run is right" in result.out
    assert "FAIL" not in result.out


def test_audit_names_the_first_wrong_event(roundtrip):
    roundtrip("spanner g.csv --trace t.json --samples", '[["c"], []]')
    data = json.loads(Path("t.json").read_text())
    data["events"][4]["edges"].append(["b", "a", "c"])
    Path("t.json").write_text(json.dumps(data))
    result = roundtrip("audit t.json")
    assert result.code == 1
    assert "events[4]: In round 0, c eliminates b → a, but" in result.out
    assert "recorded, the edges out of b that c eliminates: b → c, b → a" in result.out


def test_check_passes_and_fails_by_the_stretch(roundtrip):
    assert roundtrip("check g.csv ring.csv --stretch 4").code == 0
    result = roundtrip("check g.csv ring.csv --stretch 3")
    assert result.code == 1
    for words in ("a ⇄ b is 2 in G and 8 in H", "in H: a -> b -> c -> a", "worst stretch: 4"):
        assert words in result.out


def test_only_an_emulator_may_have_new_edges(roundtrip):
    assert roundtrip("check ring.csv ring.csv").code == 0
    Path("h.csv").write_text(RING + "a,c,4\n")
    assert roundtrip("check ring.csv h.csv").code == 1
    assert roundtrip("check ring.csv h.csv --emulator").code == 0


@pytest.mark.parametrize("options", ["--undirected", "--unweighted", "--weight km --format csv"])
def test_check_reads_back_what_spanner_wrote(roundtrip, options):
    Path("roads.txt").write_text("from,to,weight,km\na,b,1,7\nb,c,3,8\nc,a,4,9\n")
    assert roundtrip(f"spanner roads.txt -o h.csv {options}").code == 0
    assert roundtrip(f"check roads.txt h.csv {options}").code == 0


def test_check_takes_an_h_with_no_edges(roundtrip):
    Path("line.csv").write_text("source,target,weight\na,b,1\n")
    roundtrip("spanner line.csv -o h.csv")
    assert roundtrip("check line.csv h.csv").code == 0
    assert roundtrip("check g.csv h.csv").code == 1


def test_a_worst_case_replays_through_the_commands(roundtrip):
    found = json.loads(roundtrip("worst-case emulator --seconds 600 -o w.csv --json").out)
    assert found["ratio"] == 5
    roundtrip("emulator w.csv -k 3 -o h.csv --samples", json.dumps(found["samples"]))
    assert roundtrip("check w.csv h.csv --emulator --stretch 5").code == 0
    assert roundtrip("check w.csv h.csv --emulator --stretch 4.99").code == 1


def test_without_a_file_the_worst_graph_goes_to_stdout(roundtrip):
    result = roundtrip("worst-case spanner-4 --seconds 0")
    assert result.out.startswith("source,target,weight\n")
    assert "ratio: " in result.err


def test_a_changed_rule_is_searched_and_marked(roundtrip):
    roundtrip("generate complete -n 12 --seed 1 -o tangle.csv")
    usual, changed = (
        roundtrip(f"worst-case spanner --rule {rule} --graph tangle.csv --seconds 0 --json")
        for rule in ("2,1,2,1", "1,0,0,0")
    )
    assert json.loads(usual.out)["ratio"] > 1
    assert json.loads(changed.out)["ratio"] == 1  # this rule eliminates nothing
    assert "not the paper's" in changed.err
    assert "not the paper's" not in usual.err


def test_the_samples_of_a_given_graph_are_searched(roundtrip):
    first = json.loads(roundtrip("worst-case spanner -o w.csv --json").out)
    again = json.loads(roundtrip("worst-case spanner --graph w.csv --seed 5 --json").out)
    assert (again["edges"], again["ratio"]) == (first["edges"], 3)


def test_an_interrupted_search_gives_the_worst_so_far(roundtrip, monkeypatch):
    first = next(worst_case.search("girth"))

    def interrupted(*_, **__):
        yield first
        raise KeyboardInterrupt

    monkeypatch.setattr(worst_case, "search", interrupted)
    assert json.loads(roundtrip("worst-case girth --json").out)["ratio"] == first.ratio


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("audit missing.json", "Cannot read missing.json"),
        ("audit g.csv", "not valid JSON"),
        ("check g.csv missing.csv", "missing.csv"),
        ("check g.csv g.csv --stretch 0", "1 or more"),
        ("worst-case spanner --seconds -1", "seconds"),
        ("worst-case spanner --rule 1,2", "four numbers"),
        ("worst-case girth --strict", "no elimination rule"),
        ("worst-case spanner --graph missing.csv", "missing.csv"),
        ("worst-case fast", "spanner-4"),
    ],
)
def test_bad_input_exits_with_2(roundtrip, line, words):
    result = roundtrip(line)
    assert (result.code, result.out) == (2, "")
    assert words in result.err
