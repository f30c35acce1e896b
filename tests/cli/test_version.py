import tomllib
from pathlib import Path

ROOT = Path(__file__).parents[2]


def test_the_command_the_package_and_the_citation_give_one_version(command):
    version = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["version"]
    result = command("--version")
    assert (result.code, result.out) == (0, f"Roundtrip Lab {version}\n")
    assert f"\nversion: {version}\n" in (ROOT / "CITATION.cff").read_text()
