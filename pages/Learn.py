from roundtrip_core.ui.learn import learn_page
from roundtrip_core.ui.page import page

with page("Learn"):
    learn_page()
