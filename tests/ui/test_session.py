from pathlib import Path

import pytest

import roundtrip_core as rc
from roundtrip_core.algorithms.methods import METHODS
from roundtrip_core.ui import session
from roundtrip_core.ui.session import NamedGraph
from tests.ui.visiting import Visit

SOURCES = {path: path.read_text("utf-8") for path in Path(session.__file__).parent.rglob("*.py")}


def test_one_file_touches_streamlits_session_state():
    reaching = [path.name for path, text in SOURCES.items() if "session_state" in text]
    assert reaching == ["session.py"]
    assert not [path for path, text in SOURCES.items() if "persist_state" in text]


@pytest.mark.parametrize("name", [name for name in METHODS if name != METHODS[name].kind])
def test_no_page_names_a_baseline(name):
    assert not [path for path, text in SOURCES.items() if f'"{name}"' in text]


def test_each_graph_keeps_its_options_across_pages():
    visit = Visit("Spanner", rc.generate("random", 6)).set("Seed", 77)
    example, own = [*visit.widget("Graph").options]
    assert visit.go_to("Graph").go_to("Spanner").widget("Seed").value == 77
    assert visit.set("Graph", "Spanner").widget("Seed").value == 123
    assert visit.set("Graph", visit.session.own.token).widget("Seed").value == 77
    assert (example, own) == ("Example: complete", "Yours: mine")


def test_the_newest_graph_is_chosen_once():
    visit = Visit("Spanner", rc.generate("random", 6)).set("Graph", "Spanner")
    assert len(visit.go_to("Graph").go_to("Spanner").players[0]["names"]) == 8
    visit.session.choose(NamedGraph(rc.generate("random", 5), "another"))
    assert len(visit.run().players[0]["names"]) == 5
    visit.session.undo()
    assert len(visit.run().players[0]["names"]) == 6
