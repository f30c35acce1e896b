from roundtrip_core.ui.debug.page import debug_page
from roundtrip_core.ui.page import page

with page("Debug"):
    debug_page()
