import re

from playwright.sync_api import expect

from tests.browser.driving import PATIENCE, PROJECTOR, Player, settle


def open_view(page, view):
    expect(page.locator(".checklist")).to_be_visible(timeout=PATIENCE)
    page.get_by_role("tab", name=view).click()


def test_the_gallery_entry_goes_from_the_changed_line_to_stretch_4(visit):
    page = visit("/Debug?example=four-to-three")
    player = Player(page).ready()
    expect(player.narration).to_contain_text("The first difference")
    expect(player.narration).to_contain_text("The one changed line")
    expect(player.root.locator(".picture")).to_have_count(2)
    box = player.root.bounding_box()
    assert box["y"] + box["height"] <= PROJECTOR["height"]

    player.press("End")
    expect(player.narration).to_contain_text("is 1 in the first run and 4 in the second")
    expect(page).to_have_url(re.compile(f"step={player.step}"))
    expect(Player(visit(page.url)).ready().narration).to_contain_text("4 in the second")


def test_a_failed_audit_opens_the_run_at_the_event_and_comes_back(visit):
    page = visit("/Debug")
    expect(Player(page).narration).to_contain_text("e eliminates b → c", timeout=PATIENCE)
    page.get_by_role("button", name="Open the run at this event").click()
    expect(page).to_have_title(re.compile("^Spanner"))
    expect(Player(page).ready().root.locator(".chapter.current")).to_have_text("Round 0")
    page.get_by_role("link", name="Back to Debug").click()
    expect(page.locator(".checklist .failed")).to_contain_text("meets the rule")


def test_a_click_on_the_heat_map_draws_that_pair(visit):
    page = visit("/Debug")
    open_view(page, "Check")
    narration = Player(page).narration
    expect(narration).to_contain_text("b⇄h")
    page.locator("path[aria-label*='c ⇄ f']").first.click()
    expect(narration).to_contain_text("The roundtrip c⇄f")


def test_stop_keeps_the_best_so_far(visit):
    page = visit("/Debug")
    open_view(page, "Break the rule")
    page.get_by_role("button", name="Search for a worse graph").click()
    verdict = page.get_by_test_id("stAlert").filter(has_text="the highest of")
    expect(verdict).to_contain_text("Not the paper's rule")
    settle(page)
    first = runs_in(verdict.inner_text())

    page.get_by_role("spinbutton", name="Seconds").fill("300")
    page.keyboard.press("Enter")
    expect(page.get_by_text("--seconds 300")).to_be_attached()
    page.get_by_role("button", name="Search").click()
    progress = page.get_by_text("so far, in")
    while (reached := runs_in(progress.inner_text())) <= first:
        page.wait_for_timeout(200)
    page.get_by_role("button", name="keep the best").click()
    expect(progress).to_be_hidden()
    settle(page)
    assert runs_in(verdict.inner_text()) >= reached
    expect(Player(page).narration).to_contain_text("The worst stretch is")


def runs_in(text):
    return int(re.search(r"([\d,]+) runs?", text)[1].replace(",", ""))


def test_the_shrunk_run_downloads_as_a_test_that_passes(visit):
    page = visit("/Debug")
    open_view(page, "Shrink")
    with page.expect_download() as download:
        page.get_by_role("button", name="The pytest case").click()
    scope = {}
    exec(download.value.path().read_text("utf-8"), scope)
    (test,) = [value for name, value in scope.items() if name.startswith("test_")]
    test()
