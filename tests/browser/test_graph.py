import json
from pathlib import Path

from playwright.sync_api import expect

from tests.browser.driving import Player, choose, downloaded, go_to, settle, upload

SAMPLES = Path(__file__).parents[1] / "samples"


def as_csv(page):
    page.get_by_role("tab", name="Download").click()
    settle(page)
    text = downloaded(page, page.get_by_role("button", name="G as CSV")).decode()
    return sorted(text.split()[1:])


def test_a_failed_upload_leaves_the_graph_and_offers_a_way_out(visit):
    page = visit("/Graph")
    upload(page, "good.txt", "a b 1\nb a 2\n")
    expect(Player(page).narration).to_contain_text("2 vertices and 2 edges")
    upload(page, "bad.csv", "source,target,weight,km\nx,y,1,5\ny,z,-2,6\nz,x,1,7\n")
    expect(page.get_by_role("alert").filter(has_text="negative")).to_contain_text("line 3")
    expect(Player(page).narration).to_contain_text("2 vertices and 2 edges")
    choose(page, "Weight", "Field: km")
    expect(Player(page).narration).to_contain_text("3 vertices and 3 edges")
    choose(page, "Direction", "Undirected")
    expect(Player(page).narration).to_contain_text("3 vertices and 6 edges")
    go_to(page, "Spanner")
    go_to(page, "Graph")
    expect(page.get_by_text("Weight: the field “km”")).to_be_visible()
    expect(Player(page).narration).to_contain_text("3 vertices and 6 edges")


def test_a_trace_opens_in_its_player_and_a_newer_one_is_refused(visit):
    page, trace = visit("/Graph"), (SAMPLES / "trace-v1-emulator.json").read_text("utf-8")
    upload(page, "new.json", json.dumps(json.loads(trace) | {"version": 99}))
    expect(page.get_by_role("alert").filter(has_text="new.json")).to_contain_text("version 99")
    upload(page, "run.json", trace)
    page.get_by_role("link", name="Step through it").click()
    Player(page).ready().step_to("worst stretch")
    expect(page.get_by_label("Seed")).to_have_count(0)


class Editor:
    def __init__(self, page):
        self.page, self.root = page, page.get_by_test_id("editor")
        page.get_by_role("tab", name="Draw").click()
        self.root.get_by_role("button", name="Start blank").click()
        self.corner = self.root.locator("canvas").bounding_box()

    def at(self, x, y):
        return self.corner["x"] + x, self.corner["y"] + y

    def click(self, *points):
        for point in points:
            self.page.mouse.click(*self.at(*point))

    def weigh(self, text):
        self.page.keyboard.type(text)
        self.page.keyboard.press("Enter")

    def saved(self):
        self.page.wait_for_function(
            "root => !root.editor.unanswered.length", arg=self.root.element_handle()
        )


def test_a_graph_is_drawn_changed_and_undone_by_mouse(visit):
    page = visit("/Graph")
    editor = Editor(page)
    a, b, c, d, moved = (150, 150), (450, 150), (300, 380), (560, 380), (300, 300)
    editor.click(a, b, c, d)
    for tail, head, weight in [(a, b, "2.5"), (b, c, "0"), (c, a, "7"), (d, a, "4")]:
        editor.click(tail, head)
        editor.weigh(weight)
    editor.click(a, c)
    editor.weigh("-1")
    expect(editor.root.get_by_role("status")).to_contain_text("zero or more")
    editor.root.get_by_role("button", name="Delete").click()
    page.mouse.move(*editor.at(*c))
    page.mouse.down()
    page.mouse.move(*editor.at(*moved), steps=6)
    page.mouse.up()
    editor.click(moved, b)
    editor.saved()
    editor.click(d)
    page.keyboard.press("Delete")
    editor.saved()
    assert as_csv(page) == ["a,b,2.5", "b,c,0", "c,a,7", "c,b,1"]
    page.get_by_role("tab", name="Draw").click()
    editor.root.get_by_role("button", name="Undo").click()
    page.wait_for_function(
        "root => root.editor.drawing.names.length === 4", arg=editor.root.element_handle()
    )
    assert "d,a,4" in as_csv(page)
    page.reload()
    expect(Player(page).narration).to_contain_text("4 vertices and 5 edges")


def test_a_weight_is_changed_in_the_table(visit):
    page = visit("/Graph")
    upload(page, "pair.txt", "a b 1\nb a 2\n")
    expect(Player(page).narration).to_contain_text("2 vertices")
    page.get_by_role("tab", name="Table").click()
    grid = page.get_by_test_id("stDataFrame")
    settle(page)
    box = grid.bounding_box()
    page.mouse.dblclick(box["x"] + box["width"] - 60, box["y"] + 52, delay=100)
    page.locator("#portal input").fill("9")
    page.keyboard.press("Enter")
    page.wait_for_timeout(600)  # the grid reports a change after a pause
    page.get_by_role("button", name="Apply").click()
    expect(page.get_by_text("pair.txt, edited")).to_be_visible()
    assert as_csv(page) == ["a,b,9", "b,a,2"]
