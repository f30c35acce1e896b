from roundtrip_core.ui.page import page

with page("Filtering_Lemma"):
    pass
