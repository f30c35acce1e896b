from pathlib import Path
from statistics import median

import pytest
from streamlit.testing.v1 import AppTest

import roundtrip_core as rc
from roundtrip_core.ui.experiments import choices, measuring
from roundtrip_core.ui.session import Session

APP = Path(__file__).parents[2] / "app.py"


@pytest.fixture
def app(monkeypatch):
    """The page, scenario on smaller graphs than it does for a visitor."""
    for name in ("_DENSE_N", "_SPARSE_N"):
        monkeypatch.setattr(choices, name, getattr(choices, name)._replace(span=(16, 64), usual=32))
    return AppTest.from_file(APP, default_timeout=300).switch_page("pages/Experiments.py")


def choose(app, problem):
    options = {(choices.SweepOptions, "Experiments", None): choices.SweepOptions(problem)}
    app.session_state["session"] = Session(options=options)


def named(widgets, label):
    return next(widget for widget in widgets if widget.label == label)


def opened(app, tab):
    for each in app.session_state["session"].options.values():
        if isinstance(each, choices.SweepOptions):
            each.view = tab
    assert not app.exception
    assert not app.run().exception
    return named(app.tabs, tab)


def table(app):
    return opened(app, "Table").dataframe[0].value


def text(place):
    return " ".join(element.value for element in [*place.markdown, *place.caption])


def test_it_opens_on_a_live_sweep_with_every_baseline(app):
    rows = table(app.run())
    assert set(rows.method) == {"spanner", "spanner-4", "greedy", "all-pairs"}
    assert len(rows) == 4 * 3 * 3
    edges = median(row["edges"] for row in rc.sweep("spanner", "complete", n=64))
    size = text(opened(app, "Size"))
    assert f"{edges} for the input's 4,032" in size
    assert "**1.50** &ensp; $n^{1.5}$" in size
    assert not any(caveat in text(app) for caveat in ("Left out", "too small", "A k above"))


@pytest.mark.parametrize(
    ("problem", "varied", "values", "caveat"),
    [
        ("Spanner", "degree", {2, 4, 8, 16, 32}, "too small for their degree"),
        ("Emulator", "k", {3, 4, 5, 6, 7, 8}, "A k above"),
        ("Girth", "rate", {0.25, 0.5, 1, 2, 4}, "no bound in it"),
        ("Girth", "n", {16, 32, 64}, "too small for their degree"),
    ],
)
def test_the_python_shown_measures_the_same_rows(app, problem, varied, values, caveat):
    choose(app, problem)
    named(app.run().selectbox, "Vary").set_value(varied).run()
    shown, names = table(app), {}
    exec(app.code[0].value.replace("print(", "table = ("), names)
    assert set(shown[varied]) == values
    columns = shown.columns.drop("seconds")
    assert names["table"][columns].convert_dtypes().equals(shown[columns])
    tabs = [opened(app, tab.label) for tab in app.tabs]
    assert [len(tab.get("vega_lite_chart")) for tab in tabs] == [1, 1, 1, 1, 0, 0, 0]
    assert caveat in " ".join(map(text, [app, *tabs]))


def test_a_long_sweep_pauses_with_its_rows_and_goes_on(app, monkeypatch):
    monkeypatch.setattr(measuring, "MOST_SECONDS", 1e-9)
    first = table(app.run())
    assert "Paused" in text(app)
    assert "after 1 of 9 graphs" in text(app)
    more = table(named(app.button, "Go on").click().run())
    assert (len(first), len(more)) == (4, 8)
    assert more[:4].equals(first)


def test_rows_are_kept_until_the_visitor_measures_again(app):
    first = table(app.run())
    assert table(app.run()).equals(first)
    again = table(named(app.button, "Measure again").click().run())
    assert again.work.equals(first.work)
    assert not again.seconds.equals(first.seconds)


def test_a_method_past_the_budget_is_left_out_and_named(app, monkeypatch):
    monkeypatch.setattr(measuring, "MOST_STEPS", 5_000_000)
    rows = table(app.run())
    assert rows.groupby("method").n.max()[["greedy", "spanner"]].tolist() == [32, 64]
    assert "The greedy spanner at n = 64." in text(app)


def test_a_sweep_past_the_budget_is_declined_with_its_python(app, monkeypatch):
    monkeypatch.setattr(measuring, "MOST_EDGES", 100)
    assert "more work than the app does" in app.run().warning[0].value
    assert "n=[16, 32, 64]" in app.code[0].value
    assert not app.dataframe


def test_one_graph_and_no_baseline_give_no_exponent_and_no_error(app):
    choose(app, "Girth")
    named(app.run().select_slider, "From and to").set_range(32, 32)
    app.slider[0].set_value(1)
    for box in app.checkbox:
        box.uncheck()
    assert len(table(app.run())) == 1
    assert "| … |" in text(opened(app, "Time"))
    assert "needs the exact girth" in opened(app, "Accuracy").info[0].value
