"""Users' text stays text. The `visit` fixture fails on any outside request or script error."""

import csv
import io
from itertools import permutations
from xml.etree import ElementTree

from playwright.sync_api import expect

from roundtrip_core.ui.page import PAGES, title_of
from tests.browser.driving import Player, downloaded, go_to, settle, upload

NAMES = [
    "<img src=x onerror=a()>",
    "![a](//x.invalid/a.png)",
    "$x^2$ **b** {u}",
    "</script>\"'`",
    "\\input{a}%_#&",
    "=1+1",
]
MADE_OF_NAMES = "img[src$='a.png'], img[src='x'], a[href*='x.invalid'], .katex:has-text('x^2')"


def table(weight=None):
    text = io.StringIO()
    rows = [(u, v, weight or 1 + i % 5) for i, (u, v) in enumerate(permutations(NAMES, 2))]
    csv.writer(text).writerows([("source", "target", "weight"), *rows])
    return text.getvalue()


def opened(visit):
    page = visit("/Graph")
    upload(page, "![t](x) $x^2$.csv", table())
    expect(Player(page).narration).to_contain_text("6 vertices")
    return page


def told(player):
    """All that the steps say."""
    sentences = []
    for _ in range(player.steps):
        sentences.append(player.narration.inner_text())
        assert player.page.locator(MADE_OF_NAMES).count() == 0
        player.press("ArrowRight")
    return " ".join(sentences)


def test_names_are_shown_as_typed_on_every_page(visit):
    page = opened(visit)
    for name in [*PAGES][2:-1]:
        go_to(page, title_of(name))
        expect(page.locator("canvas:visible").first).to_be_visible(timeout=120_000)
        settle(page)
        expect(page.locator(MADE_OF_NAMES)).to_have_count(0)
    go_to(page, "Spanner")
    player = Player(page).ready()
    player.click_vertex(NAMES[0])
    expect(player.button("By decision: <img")).to_be_visible()
    sentences = told(player)
    assert all(name in sentences for name in NAMES)


def test_names_are_shown_as_typed_in_a_message(visit):
    page = visit("/Graph")
    upload(page, "bad.csv", table(weight=-1))
    expect(page.get_by_role("alert").filter(has_text="negative")).to_contain_text(
        f"{NAMES[0]} → {NAMES[1]}"
    )
    expect(page.locator(MADE_OF_NAMES)).to_have_count(0)


def test_names_stay_text_in_pictures_and_in_the_replay(visit, tmp_path):
    page = opened(visit)
    go_to(page, "Spanner")
    player = Player(page).ready()
    player.button("Save").click()
    picture = ElementTree.fromstring(downloaded(page, player.button("SVG")))
    assert set(NAMES[2:]) <= set(picture.itertext())
    assert not [each for each in picture.iter() if each.tag.endswith(("img", "script"))]
    player.button("Save").click()
    tikz = downloaded(page, player.button("TikZ")).decode()
    assert r"\textbackslash{}input\{a\}\%\_\#\&" in tikz

    page.get_by_role("tab", name="Download").click()
    settle(page)
    file = tmp_path / "replay.html"
    file.write_bytes(downloaded(page, page.get_by_role("button", name="Replay")))
    replay = Player(visit(file.as_uri())).ready()
    replay.click_vertex(NAMES[3])
    sentences = told(replay)
    assert all(name in sentences for name in NAMES)
