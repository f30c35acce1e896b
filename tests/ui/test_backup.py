import json
from pathlib import Path

import pytest

import roundtrip_core as rc
from roundtrip_core.ui import backup
from roundtrip_core.ui.session import NamedGraph, Scenario
from tests.ui.visiting import Visit

SAMPLE = json.loads((Path(__file__).parents[1] / "samples" / "backup-v1.json").read_text("utf-8"))


def kept_by(visit):
    """What the visitor's browser holds."""
    sent = visit.run().sent
    return {part: sent[f"backup {part}"]["text"] for part in ("graphs", "options")}


def next_session(kept, page, /, **query):
    visit = Visit(page, **query)
    visit.session.answer = kept
    return visit.run()


def toasts(visit):
    return " ".join(toast.value for toast in visit.app.toast)


def test_a_backup_of_version_1_opens_whole():
    visit = next_session(SAMPLE, "Emulator")
    own = visit.session.own
    assert [*own.graph.edges()] == [("007", "b é", 1.5), ("b é", "c", 0), ("c", "007", 3)]
    assert visit.widget("Graph").value == own.token
    assert (visit.widget("Seed").value, visit.widget("One line").value) == (41, "c")
    recorded = next_session(SAMPLE, "Spanner", version="2", saved="0123456789ab", step="1")
    [player] = recorded.players
    assert (player["names"], player["start"]["step"], player["pins"]) == (["x", "y"], 1, False)


def test_options_of_other_pages_outlive_two_sessions_that_never_open_them():
    visit = Visit("Girth", rc.generate("random", 6)).set("Seed", 77)
    visit.go_to("Graph").set("Vertices", 33)
    for _ in range(2):
        visit = next_session(kept_by(visit), "Home")
    assert visit.go_to("Girth").widget("Seed").value == 77
    assert visit.go_to("Graph").widget("Vertices").value == 33


def test_a_link_wins_over_what_the_tab_has_kept_and_undo_brings_that_back():
    link = Visit("Spanner", rc.generate("random", 5)).set("Seed", 5).players[0]["link"]["query"]
    kept = kept_by(Visit("Spanner", rc.generate("random", 6)).set("Seed", 6))
    visit = next_session(kept, "Spanner", **link)
    assert (len(visit.players[0]["names"]), visit.widget("Seed").value) == (5, 5)
    assert visit.go_to("Graph").click("Undo").session.own.graph.n == 6


def test_the_example_stays_on_show_when_the_visitors_graph_comes_back():
    visit = Visit("Spanner", rc.generate("random", 6)).set("Graph", "Spanner")
    [before] = visit.players
    visit = next_session(kept_by(visit), "Spanner", **before["link"]["query"])
    assert (visit.players[0]["names"], visit.session.own.graph.n) == (before["names"], 6)


def test_a_graph_too_large_to_keep_is_guarded_and_then_missed_by_name(monkeypatch):
    monkeypatch.setattr(backup, "MOST_CHARACTERS", 100)
    visit = Visit("Graph", rc.generate("random", 20))
    assert visit.sent["backup graphs"]["isWhole"] is False
    assert "“mine” was too large" in toasts(next_session(kept_by(visit), "Graph"))


def test_the_stated_size_fits():
    own = NamedGraph(rc.generate("random", 25_000, degree=10, weights=(1, 999)), "large")
    text, is_whole = backup.text_of(own, Scenario(own))
    assert is_whole
    [kept] = backup.read_graphs(text).graphs.values()
    assert (kept.source.graph.m, kept.source.graph.fingerprint) == (250_000, own.graph.fingerprint)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"graphs": SAMPLE["graphs"].replace("eNq", "")}, "your graph, but the copy is damaged"),
        ({"graphs": '{"version": 2}'}, "your graph in version 2"),
        ({"options": "[]"}, "your options, but the copy is damaged"),
    ],
)
def test_a_backup_that_cannot_be_read_says_why_and_the_page_opens(change, message):
    visit = next_session(SAMPLE | change, "Spanner")
    assert message in toasts(visit)
    assert visit.players


def test_a_kept_option_of_the_wrong_kind_is_passed_over():
    kept = SAMPLE | {"options": SAMPLE["options"].replace(": 41", ': "x"')}
    visit = next_session(kept, "Emulator")
    assert (visit.widget("Seed").value, visit.widget("One line").value) == (1, "c")
