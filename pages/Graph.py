from roundtrip_core.ui.page import page

with page("Graph"):
    pass
