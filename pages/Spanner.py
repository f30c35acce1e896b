from roundtrip_core.story.examples import SPANNER
from roundtrip_core.ui.algorithm import algorithm_page
from roundtrip_core.ui.page import page

with page("Spanner"):
    algorithm_page(SPANNER)
