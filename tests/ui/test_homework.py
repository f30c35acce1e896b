from streamlit.testing.v1 import AppTest


def piece(n):
    from roundtrip_core.graph.generators import generate
    from roundtrip_core.ui.worksheet import homework

    homework(generate("random", n), "girth")


def opened(n):
    app = AppTest.from_function(piece, args=(n,), default_timeout=120).run()
    app.number_input[0].set_value(4).run()
    return app


def sheets_of(app):
    assert not app.exception
    return app.session_state["session"].results["homework"][1]


def test_each_student_gets_a_graph_or_other_samples_on_the_shown_one():
    app = opened(8)
    assert [each.proto.label for each in app.get("download_button")] == ["Worksheet", "Key"]
    assert [(sheet.seed, sheet.graph.n) for sheet in sheets_of(app)] == [
        (s, 7) for s in range(1, 5)
    ]
    app.selectbox[0].set_value("shown").run()
    assert [sheet.graph.n for sheet in sheets_of(app)] == [8] * 4


def test_a_graph_too_large_for_paper_gets_its_reason_and_no_button():
    app = opened(30)
    app.selectbox[0].set_value("shown").run()
    assert "This graph has 30 and 90" in app.error[0].value
    assert not app.get("download_button")
