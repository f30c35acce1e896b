"""What the app's home page and the site's front page both show."""

from roundtrip_core.story.examples import GALLERY, Example

QUESTION = "How much of a one-way graph can you ignore, and still get there and back quickly?"
PAPER = "Improved Roundtrip Spanners, Emulators, and Directed Girth Approximation"
AUTHORS = "Alina Harbuzova, Ce Jin, Virginia Vassilevska Williams and Zixuan Xu"

_LARGE = 2000  # vertices


def shelves() -> dict[str, dict[str, Example]]:
    """The gallery, under headings."""
    shelved: dict[str, dict[str, Example]] = {"Runs": {}, "Whole cities": {}, "Proofs": {}}
    for name, example in GALLERY.items():
        kind = "Proofs" if example.proof else "Runs"
        shelved["Whole cities" if example.graph.n >= _LARGE else kind][name] = example
    return shelved
