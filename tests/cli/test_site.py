from pathlib import Path


def test_a_site_replaces_no_file_that_is_not_its_own(command):
    Path("home").mkdir()
    Path("home/index.html").write_text("mine")
    result = command("site -o home")
    assert (result.code, "index.html is in the way" in result.err) == (2, True)
    assert [(file.name, file.read_text()) for file in Path("home").iterdir()] == [
        ("index.html", "mine")
    ]
