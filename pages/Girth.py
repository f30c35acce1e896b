from roundtrip_core.story.examples import GIRTH
from roundtrip_core.ui.algorithm import algorithm_page
from roundtrip_core.ui.page import page

with page("Girth"):
    algorithm_page(GIRTH)
