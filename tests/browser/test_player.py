import re
from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

import roundtrip_core as rc
from roundtrip_core.story.examples import GALLERY
from tests.browser.driving import Player, downloaded, go_to, settle


@pytest.fixture
def player(visit):
    return Player(visit("/Spanner")).ready()


def test_keys_buttons_and_the_timeline_move_the_step(player):
    last = player.steps - 1
    for key, step in [("ArrowRight", 1), ("End", last), ("ArrowLeft", last - 1), ("Home", 0)]:
        player.press(key)
        assert player.step == step
    for name, step in [("Forward", 1), ("Last step", last), ("First step", 0)]:
        player.button(name).click()
        assert player.step == step
    for key, step in [("PageDown", 1), ("PageDown", 2), ("PageUp", 1)]:
        player.page.get_by_label("Seed").press(key)  # a clicker works wherever the focus was left
        assert player.step == step
    player.button("Round 1").click()
    expect(player.root).to_have_attribute("data-step-id", "round-1/sample")
    expect(player.root.locator("li[aria-current]")).to_contain_text("sample")
    expect(player.narration).to_have_attribute("aria-live", "polite")


def test_the_arrow_keys_step_after_a_click_on_a_tab(player):
    for tab in ("Chart", "step by step"):
        player.page.get_by_role("tab", name=tab).click()
        settle(player.page)
    expect(player.root).to_be_visible()
    player.page.keyboard.press("ArrowRight")
    expect(player.root).to_have_attribute("data-step", "1")


def test_space_plays_and_pauses(player):
    player.root.get_by_label("Speed").select_option("4")
    player.press(" ")
    expect(player.root).to_have_attribute("data-step", re.compile(r"^([3-9]|\d\d)$"))
    player.press(" ")
    expect(player.button(re.compile("^Play$"))).to_be_visible()


def test_an_algorithm_page_fits_a_projector(player):
    box = player.root.bounding_box()
    assert box["y"] + box["height"] <= 768
    main = player.page.get_by_test_id("stMain")
    assert main.evaluate("main => main.scrollHeight <= main.clientHeight")


def test_clicking_a_vertex_follows_its_decisions(player):
    player.click_vertex("b")
    expect(player.button("By decision: b")).to_have_attribute("aria-pressed", "true")
    expect(player.narration).to_contain_text("b→")
    player.step_to_id("round-1/untested")  # which only the followed vertex's story has


def test_clicking_an_edge_tells_its_fate_and_finds_its_step(player):
    player.step_to_id("detour-A")
    decided = player.step
    player.press("End")
    player.ask("The edge", "b", "a")
    expect(player.narration).to_contain_text("In round 0: e eliminates b→a")
    player.button("Its stand-in").click()
    expect(player.narration).to_contain_text("In place of b→a")
    player.button("First step that touches it").click()
    assert player.step == decided
    player.click_edge("b", "a")
    expect(player.answer).to_contain_text("Why? b → a")


def test_a_pair_gets_its_stretch_and_an_unknown_name_a_message(player):
    player.press("End")
    player.ask("The pair", "a", "j")
    expect(player.narration).to_contain_text("stretch = 14 / 10 = 1.4")
    player.button(re.compile(r"^Why\?$")).click()
    player.root.get_by_label("Vertex", exact=True).fill("zed")
    player.button("This vertex").click()
    expect(player.root.get_by_role("alert")).to_have_text("The graph has no vertex “zed”.")


def test_predict_mode_hides_the_verdict_and_keeps_score(player):
    player.button("Predict").click()
    player.step_to_id("test/goes")
    expect(player.narration).to_contain_text("Does e eliminate b→a")
    expect(player.root.get_by_test_id("bars")).to_be_hidden()
    expect(player.root.locator("li[aria-current]")).to_have_count(1)
    player.press("2")
    expect(player.narration).to_contain_text("Not quite")
    player.step_to_id("test/stays")
    player.button(re.compile("No: .* more on the way")).click()
    expect(player.narration).to_contain_text("Right.")
    expect(player.root.locator(".score")).to_have_text("1 of 2 right")


def test_a_symbol_is_explained_on_hover(player):
    player.narration.locator("[data-symbol=H]").hover()
    expect(player.root.get_by_role("tooltip")).to_contain_text("The sparse graph being built")


def test_a_dragged_vertex_and_the_zoom_survive_steps_and_reruns(player):
    page, (_, y) = player.page, player.place_of("c")
    player.drag("c", 60, 70)
    page.mouse.wheel(0, 200)
    page.wait_for_timeout(300)
    before = [*player.place_of("c"), *player.place_of("a")]
    assert before[1] > y + 40
    player.press("ArrowRight")
    page.get_by_label("Seed").fill("5")
    page.keyboard.press("Enter")
    expect(page).to_have_url(re.compile("seed=5"))
    assert [*player.place_of("c"), *player.place_of("a")] == pytest.approx(before, abs=1)


def test_a_link_restores_the_graph_the_options_and_the_step(visit):
    page = visit("/Graph")
    page.get_by_role("tab", name="Generate").click()
    page.get_by_role("button", name="Generate").click()
    expect(Player(page).narration).to_contain_text("14 vertices")
    go_to(page, "Girth")
    player = Player(page).ready()
    page.get_by_label("Seed").fill("77")
    page.keyboard.press("Enter")
    expect(page).to_have_url(re.compile("seed=77"))
    player.click_vertex("c")
    expect(player.button("By decision: c")).to_be_visible()
    player.press("ArrowRight")
    player.button("Save").click()

    other = Player(visit(player.root.get_by_label("Link to this step").input_value())).ready()
    assert (other.step, other.steps) == (player.step, player.steps)
    assert other.narration.inner_text() == player.narration.inner_text()
    expect(other.page.get_by_label("Seed")).to_have_value("77")


def test_a_step_is_saved_as_a_picture(player):
    player.step_to_id("test/goes")
    saved = {}
    for kind in ("PNG", "SVG", "TikZ"):
        player.button("Save").click()
        saved[kind] = downloaded(player.page, player.button(kind))
    assert saved["PNG"].startswith(b"\x89PNG")
    assert "wt(b, a) = 3" in "".join(ElementTree.fromstring(saved["SVG"]).itertext())
    assert saved["TikZ"].count(b"tikzpicture") == 2


def test_the_result_and_the_trace_download_and_the_chart_shows(player, tmp_path):
    page = player.page
    page.get_by_role("tab", name="Chart").click()
    expect(page.get_by_text("bound on Gᵢ")).to_be_visible()
    page.get_by_role("tab", name="Download").click()
    settle(page)
    (tmp_path / "H.csv").write_bytes(downloaded(page, page.get_by_role("button", name="H as CSV")))
    assert rc.read_graph(tmp_path / "H.csv").m == 28
    trace = rc.Trace.from_json(downloaded(page, page.get_by_role("button", name="Trace")))
    assert rc.audit(trace).ok
    assert b"spanner: key</title>" in downloaded(page, page.get_by_role("button", name="Key"))


def test_a_gallery_entry_is_one_click_from_home(visit):
    page, example = visit("/"), GALLERY["condition-2"]
    page.get_by_role("link", name=example.title).click()
    expect(Player(page).ready().root).to_have_attribute("data-step-id", re.compile(example.step))
    expect(page.get_by_text(example.look_for)).to_be_visible()
    page.go_back()
    expect(page).to_have_title(re.compile("^Home"))


def test_following_the_vertex_of_a_step_keeps_that_step(visit):
    player = Player(visit("/Girth?example=condition-2")).ready()
    said = player.narration.inner_text()
    player.click_vertex("j")
    expect(player.button("By decision: j")).to_be_visible()
    assert player.narration.inner_text() == said
