"""The notebook that we ship, run by a real kernel, and its output opened offline."""

from pathlib import Path

import nbformat
from nbclient import NotebookClient
from playwright.sync_api import expect

NOTEBOOK = Path(__file__).parents[2] / "notebooks" / "counterexample.ipynb"


def test_it_goes_from_an_idea_to_its_counterexample_with_two_players(visit, tmp_path):
    notebook = nbformat.read(NOTEBOOK, as_version=4)
    NotebookClient(notebook, timeout=600, resources={"metadata": {"path": tmp_path}}).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", ())]
    said = " ".join(each.get("text") or each["data"]["text/plain"] for each in outputs)
    for words in ("Valid", "above the bound 3", "No counterexample to build_up", "run is right"):
        assert words in said

    cells = "".join(each.get("data", {}).get("text/html", "") for each in outputs)
    (tmp_path / "output.html").write_text(f'<meta charset="utf-8">{cells}', "utf-8")
    page = visit((tmp_path / "output.html").as_uri(), offline=True)
    first, second = (frame.get_by_test_id("player") for frame in page.frames[1:])
    second.get_by_role("button", name="Forward").click()
    expect(second).to_have_attribute("data-step", "1")
    expect(first).to_have_attribute("data-step", "0")
    first.get_by_role("button", name="Last step").click()
    expect(first.get_by_test_id("narration")).to_contain_text("above the bound 3")
