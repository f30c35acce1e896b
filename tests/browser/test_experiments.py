import csv
import re

from playwright.sync_api import expect

from tests.browser.driving import PATIENCE, settle


def test_stopping_keeps_the_rows_so_far_for_the_plot_and_the_csv(visit):
    page = visit("/Experiments")
    main = page.get_by_test_id("stMain")
    page.get_by_role("slider", name="Seeds").press("End")  # long enough to be stopped
    expect(main).to_contain_text(re.compile(r"graph [2-4]\d of 50"), timeout=PATIENCE)
    main.get_by_role("button", name="Stop").click()
    stopped = main.get_by_text(re.compile(r"Stopped after \d+ of 50"))
    expect(stopped).to_be_visible()
    settle(page)
    done = int(re.search(r"\d+", stopped.inner_text())[0])
    expect(page.locator("[data-testid=stVegaLiteChart]:visible")).to_contain_text("All distances")

    with page.expect_download() as download:
        main.get_by_role("button", name="CSV").click()
    rows = list(csv.DictReader(download.value.path().read_text().splitlines()))
    ours = [row for row in rows if row["method"] == "spanner"]
    assert 19 <= len(ours) == done < 50
    assert all(0 < int(row["edges"]) < int(row["m"]) for row in ours)

    main.get_by_role("button", name="Go on").click()
    main.get_by_role("tab", name="Who wins").click()  # which must not end the sweep
    expect(main).to_contain_text("50 graphs measured", timeout=PATIENCE)
    expect(main.get_by_role("table").filter(has_text="take less time than")).to_be_visible()
    expect(main.get_by_role("button", name="Stop")).to_have_count(0)
