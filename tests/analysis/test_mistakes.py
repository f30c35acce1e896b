import pytest

import roundtrip_core as rc
from roundtrip_core.analysis.check import check
from roundtrip_core.analysis.mistakes import (
    MISTAKES,
    with_edges_lost,
    with_mistake,
    with_weight_halved,
)
from tests.traces import RUNS, eventful, record


@pytest.mark.parametrize("run", RUNS)
def test_each_mistake_is_caught_at_the_event_that_it_spoils(run):
    trace = record(run, eventful(), seed=1)
    planted = [spoilt for name in MISTAKES if (spoilt := with_mistake(trace, name))]
    assert planted
    for spoilt in planted:
        changed = [i for i, event in enumerate(spoilt.events) if event is not trace.events[i]]
        assert changed == [rc.audit(spoilt).failure.index]
    assert rc.audit(trace).ok


def test_every_mistake_has_a_place_in_some_run():
    traces = [record(run, eventful(), seed=1) for run in ("spanner", "girth")]
    assert all(any(with_mistake(trace, name) for trace in traces) for name in MISTAKES)


def test_a_spoilt_result_fails_the_check():
    g = eventful()
    h = rc.spanner(g, seed=1).graph
    assert check(g, with_edges_lost(g, h, 3)).worst > 3
    assert "weighs" in check(g, with_weight_halved(h)).message
    assert check(g, h).valid
