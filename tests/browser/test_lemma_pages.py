"""Both lemma pages, clicked through as a student would."""

import re

import pytest
from playwright.sync_api import expect

import roundtrip_core as rc
from roundtrip_core.formats import write_bytes
from tests.browser.driving import PROJECTOR, Player, choose, go_to, settle, upload
from tests.browser.test_text import MADE_OF_NAMES, NAMES, opened

VIEWS = {
    "Key Observation": {"The proof": "(1) Assume", "Symmetry": "the cell in row"},
    "Filtering Lemma": {
        "The proof": "(1) Assume",
        "All pairs": "Both hypotheses hold",
        "Break it": "A counterexample",
        "Two layers": "The hypothesis",
        "The underestimate": "Phase II knows",
    },
}


def start(visit, title):
    page = visit("/" + title.replace(" ", "_"))
    return page, Player(page).ready()


def view(page, title, name):
    settle(page)
    page.get_by_role("tab", name=name).click()
    expect(Player(page).narration).to_contain_text(VIEWS[title][name])
    settle(page)


def press(page, name, role="button"):
    settle(page)
    page.get_by_role(role, name=name, exact=True).click()
    settle(page)


def mark(page, description):
    """A chart's mark, by what a screen reader says of it."""
    return page.get_by_label(re.compile(description))


@pytest.mark.parametrize("title", VIEWS)
def test_every_view_fits_the_projector_and_steps_to_its_end(visit, title):
    page, player = start(visit, title)
    for name in (None, *VIEWS[title]):
        if name:
            view(page, title, name)
        for step in range(player.steps):
            assert player.step == step
            assert player.narration.evaluate("box => box.scrollHeight <= box.clientHeight + 1")
            player.press("ArrowRight")
        bottom = page.get_by_test_id("stMain").evaluate("main => main.scrollHeight")
        assert bottom <= PROJECTOR["height"], name


def test_clicks_choose_the_triple_and_a_weight_flips_the_verdict(visit):
    page, player = start(visit, "Key Observation")
    expect(player.narration).to_contain_text("here 2·4 + 5 = 13 ≤ 2·5 + 4 = 14")
    player.click_edge("b", "f")
    weight = page.get_by_role("spinbutton", name="Weight")
    expect(weight).to_have_value("5")
    weight.fill("7")
    weight.press("Enter")
    expect(player.narration).to_contain_text("here 2·4 + 7 = 15 > 2·5 + 4 = 14")
    player.press("ArrowRight")
    expect(player.narration).to_contain_text(re.compile("promises nothing.* is 1.86 times"))
    player.press("Home")
    page.get_by_role("button", name="Restore the weights").click()
    expect(player.narration).to_contain_text("here 2·4 + 5")

    settle(page)
    player.click_vertex("e")
    expect(player.narration).to_contain_text("here 2·2 + 7")
    press(page, "u", "radio")
    player.click_vertex("c")
    expect(player.narration).to_contain_text("here 2·2 + 9 = 13 ≤ 2·7 + 8")
    choose(page, "k", re.compile("^k = 3$"))
    expect(player.root).to_contain_text("at most 3 times as long")
    press(page, "Find a failing one")
    expect(player.narration).to_contain_text("The lemma promises nothing here")


def test_the_keyboard_alone_picks_a_vertex_and_finds_a_tight_triple(visit):
    page, player = start(visit, "Key Observation")

    def tab_to(control):
        for _ in range(60):
            page.keyboard.press("Tab")
            if control.evaluate("element => element.matches(':focus')"):
                return
        pytest.fail("Tab does not reach it.")

    settle(page)
    tab_to(page.get_by_role("combobox", name="r", exact=True))
    page.keyboard.press("Control+a")
    page.keyboard.type("r = e")
    page.keyboard.press("ArrowDown")
    page.keyboard.press("Enter")
    expect(player.narration).to_contain_text("here 2·2 + 7")
    settle(page)
    tab_to(page.get_by_role("button", name="Find a tight triple"))
    page.keyboard.press("Enter")
    expect(player.narration).to_contain_text("That is tight")


def test_the_matrix_and_the_graph_follow_each_other(visit):
    page, player = start(visit, "Key Observation")
    view(page, "Key Observation", "Symmetry")
    for cell in ("g spares e", "e eliminates g", "g spares e"):
        settle(page)
        mark(page, f"^{cell}$").click()
        expect(player.narration).to_contain_text(f"{cell}: the cell")
    press(page, "eliminator", "radio")
    player.click_vertex("f")
    expect(player.narration).to_contain_text(re.compile(r"Eliminator 1, f, takes .* from 10 to"))
    press(page, "Add a random eliminator")
    expect(player.narration).to_contain_text("Eliminator 2")


def test_the_filtering_lemma_from_regions_to_counterexample(visit):
    page, player = start(visit, "Filtering Lemma")
    player.step_to("makes j the witness")
    player.step_to("here 51 ≤ 4·15 = 60")
    player.click_vertex("i")
    expect(player.narration).to_contain_text("promises nothing: v is in the set but off the core")
    press(page, "Tightest pair")
    expect(player.narration).to_contain_text("51 ≤ 4·15")
    page.get_by_text("The paper's walk").click()
    expect(player.narration).to_contain_text("only an intuition")

    view(page, "Filtering Lemma", "All pairs")
    expect(mark(page, "^v = ., u = .: ratio")).to_have_count(12)
    mark(page, "^v = c, u = j").click()
    expect(player.narration).to_contain_text("64 ≤ 4·64")

    view(page, "Filtering Lemma", "Break it")
    press(page, "u only off the core", "radio")
    expect(player.narration).to_contain_text(
        "v is in the core, and u is in the set but off the core"
    )
    press(page, "Take it to the proof")
    expect(player.narration).to_contain_text("That is false here")
    player.press("End")
    expect(player.narration).to_contain_text("False here, for want of (1)")


def test_two_layers_and_the_underestimate(visit):
    page, player = start(visit, "Filtering Lemma")
    view(page, "Filtering Lemma", "Two layers")
    player.step_to("Twice two is four")
    expect(player.narration).to_contain_text("52 ≤ 4·15")
    view(page, "Filtering Lemma", "The underestimate")
    player.step_to("at least 2, and truly 17")
    mark(page, "^u = c: ").click(force=True)
    expect(player.narration).to_contain_text("its underestimate is the true distance")


@pytest.mark.parametrize(
    ("entry", "label"),
    [
        ("condition-1", "See the key observation"),
        ("condition-2", "See the filtering lemma"),
        ("condition-3", "See the two-layer lemma"),
    ],
)
def test_a_pruning_opens_its_lemma_with_the_same_numbers_and_leads_back(visit, entry, label):
    page = visit(f"/Girth?example={entry}")
    player = Player(page).ready()
    expect(player.narration).to_contain_text("stops the search")
    step, numbers = player.step, player.narration.inner_text().split(", here")[1].strip()
    player.button(label).click()
    expect(page).to_have_title(re.compile("^(Key|Filtering)"))
    if entry == "condition-2":
        expect(player.narration).to_contain_text("Both hypotheses hold")
    expect(player.narration).not_to_contain_text("stops the search")
    expect(player.narration).to_contain_text(f"here {numbers}")
    page.get_by_role("link", name="Back to Girth").click()
    expect(player.narration).to_contain_text("stops the search")
    assert player.step == step


def test_names_stay_text_in_every_view(visit):
    page = opened(visit)
    for title in VIEWS:
        go_to(page, title)
        Player(page).ready()
        for name in VIEWS[title]:
            view(page, title, name)
            assert page.locator(MADE_OF_NAMES).count() == 0
            if name == "Symmetry":
                cell = mark(
                    page, re.escape(f"{NAMES[1]} eliminates {NAMES[1]}").replace("/", r"\/")
                )
                cell.hover()
                expect(page.locator("#vg-tooltip-element")).to_contain_text(NAMES[1])
                assert page.locator(MADE_OF_NAMES).count() == 0


def test_the_matrix_takes_names_that_javascript_objects_have(visit):
    page = visit("/Graph")
    upload(page, "ring.txt", "constructor __proto__ 1\n__proto__ valueOf 1\nvalueOf constructor 1")
    expect(Player(page).narration).to_contain_text("3 vertices")
    go_to(page, "Key Observation")
    view(page, "Key Observation", "Symmetry")
    expect(mark(page, r"^\w+ (eliminates|spares) \w+$")).to_have_count(4)


def test_a_click_runs_the_page_once_where_the_address_names_the_backup(visit):
    """A second run, to fetch the backup, could bring stale controls that undid the click."""
    tab = visit("/Graph")
    upload(tab, "city.json", write_bytes(rc.generate("city", 700, seed=2), "json"))
    expect(Player(tab).narration).to_contain_text("700 vertices")
    go_to(tab, "Filtering Lemma")
    expect(tab).to_have_url(re.compile("saved=.*r2="))
    settle(tab)
    tab.evaluate(
        """() => {
            const { send } = WebSocket.prototype;
            window.requests = 0;
            WebSocket.prototype.send = function (data) {
                requests++;
                send.call(this, data);
            };
        }"""
    )
    said = Player(tab).narration.inner_text()
    tab.get_by_role("tab", name="The proof").click()
    expect(Player(tab).narration).not_to_have_text(said, use_inner_text=True)
    expect(tab).to_have_url(re.compile("proof"))
    settle(tab)
    assert tab.evaluate("requests") == 1
