"""Every page, and the main job from end to end. CI runs this against the wheel too."""

import pytest
from playwright.sync_api import expect

from roundtrip_core.ui.page import PAGES, title_of
from tests.browser.driving import Player, go_to, settle, upload

FERRIES = """Origin;Destination;Minutes
Oban;Mull;45,5
Mull;Oban;50
Mull;Iona;10
Iona;Mull;12
Oban;Coll;160
Coll;Tiree;55
Tiree;Oban;220
Iona;Staffa;35
"""


@pytest.mark.parametrize("name", PAGES)
def test_a_page_opens_by_its_address_on_something_to_see(visit, name):
    page = visit("/" if name == "Home" else f"/{name}")
    expect(page).to_have_title(f"{title_of(name)} · Roundtrip Lab")
    expect(page.locator("canvas:visible, svg.marks:visible").first).to_be_visible(timeout=120_000)
    settle(page)


def test_an_uploaded_graph_is_stepped_through_by_each_algorithm(visit):
    page = visit("/Graph")
    upload(page, "ferries.csv", FERRIES)
    expect(Player(page).narration).to_contain_text("6 vertices and 8 edges")
    endings = {"Spanner": "where G has 8", "Emulator": "where G has 8", "Girth": "g = 22"}
    for title, ending in endings.items():
        go_to(page, title)
        player = Player(page).ready()
        expect(player.narration).to_contain_text("6 vertices and 8 edges")
        player.step_to(ending)
        assert player.step == player.steps - 1
