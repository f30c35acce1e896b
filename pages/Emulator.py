from roundtrip_core.story.examples import EMULATOR
from roundtrip_core.ui.algorithm import algorithm_page
from roundtrip_core.ui.page import page

with page("Emulator"):
    algorithm_page(EMULATOR)
