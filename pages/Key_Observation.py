from roundtrip_core.ui.lemmas.key_observation import key_observation_page
from roundtrip_core.ui.page import page

with page("Key_Observation"):
    key_observation_page()
