from roundtrip_core.ui.lemmas.filtering_lemma import filtering_lemma_page
from roundtrip_core.ui.page import page

with page("Filtering_Lemma"):
    filtering_lemma_page()
