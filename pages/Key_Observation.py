from roundtrip_core.ui.page import page

with page("Key_Observation"):
    pass
