import gc
import threading
import weakref
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from queue import Queue

import pytest
from streamlit.runtime.scriptrunner import StopException

import roundtrip_core as rc
from roundtrip_core.ui import runs, session, shared, status, turns
from roundtrip_core.ui.session import NamedGraph
from tests.ui.visiting import Visit

PATIENCE = 60


@pytest.fixture(autouse=True)
def empty_store(monkeypatch):
    monkeypatch.setattr(shared, "_RESULTS", {})


@pytest.fixture
def recorded(monkeypatch):
    """A weak reference to the trace of each run that is made."""
    traces, record = [], runs.record_with_samples

    def counted(graph, options):
        trace, samples = record(graph, options)
        traces.append(weakref.ref(trace))
        return trace, samples

    monkeypatch.setattr(runs, "record_with_samples", counted)
    return traces


def test_an_example_and_a_link_are_run_once_for_everyone(recorded):
    Visit("Spanner"), Visit("Spanner")
    assert len(recorded) == 1
    query = Visit("Spanner", rc.generate("random", 6)).players[0]["link"]["query"]
    Visit("Spanner", **query), Visit("Spanner", **query)
    assert len(recorded) == 3


def test_two_visitors_never_share_a_run_on_a_graph_that_they_loaded(recorded):
    graph = rc.generate("random", 6)
    Visit("Spanner", graph), Visit("Spanner", graph)
    assert len(recorded) == 2


def test_a_session_keeps_no_run_that_the_store_has_dropped_and_gets_it_back(recorded, monkeypatch):
    monkeypatch.setattr(shared, "MOST_BYTES", 3 * shared.SMALL)
    first = Visit("Spanner")
    [before] = first.players
    Visit("Emulator"), Visit("Girth")
    gc.collect()
    assert recorded[0]() is None
    assert first.run().players == [before]


def test_the_store_drops_what_was_used_longest_ago():
    made, third = [], shared.MOST_BYTES // 3
    for key in "abcadab":
        shared.cached(key, lambda key=key: made.append(key), lambda _: third)
    assert made == [*"abcdb"]


def test_many_who_ask_at_once_wait_for_one_result(monkeypatch):
    waiting, made = Queue(), []
    monkeypatch.setattr(status, "waiting", lambda text: waiting.put(threading.get_ident()))

    def compute():
        others = set()
        while len(others) < 4:
            others.add(waiting.get(timeout=PATIENCE))
        made.append(object())
        return made[-1]

    with ThreadPoolExecutor(5) as pool:
        assert [*pool.map(lambda _: shared.cached("key", compute), range(5))] == made * 5


def test_heavy_jobs_go_in_order_each_told_its_place_and_one_who_leaves_blocks_nobody(monkeypatch):
    told, done = Queue(), []

    def waiting(text):
        told.put(text)
        if threading.current_thread().name == "leaves":
            raise StopException  # as Streamlit ends a script where it draws

    def job():
        with suppress(StopException), turns.taken(), turns.taken():
            done.append(threading.current_thread().name)

    monkeypatch.setattr(status, "waiting", waiting)
    threads = {name: threading.Thread(target=job, name=name) for name in ("a", "leaves", "b", "c")}
    with turns.taken():
        for (name, thread), place in zip(threads.items(), (1, 2, 2, 3), strict=True):
            thread.start()
            while f"number {place} in line" not in told.get(timeout=PATIENCE):
                pass
            if name == "leaves":
                thread.join()
        assert not done
        with ThreadPoolExecutor(1) as pool:  # light work does not wait
            pool.submit(turns.taken(is_heavy=False).__enter__).result(PATIENCE)
    for thread in threads.values():
        thread.join(PATIENCE)
    assert done == ["a", "b", "c"]


def test_a_full_server_refuses_a_large_graph_until_a_visitor_leaves(monkeypatch):
    monkeypatch.setattr(session, "MOST_IN_ALL", 60_000)
    graphs = [rc.generate("random", 5000, degree=4, seed=seed) for seed in range(3)]
    held = [NamedGraph(graph, "taken") for graph in (graphs[0], graphs[0], graphs[1])]
    with pytest.raises(rc.GraphError, match="as many large graphs as it has room for"):
        NamedGraph(graphs[2], "one too many")
    assert NamedGraph(rc.generate("random", 500), "small").size
    held.pop()
    assert NamedGraph(graphs[2], "now there is room").size
