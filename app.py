from roundtrip_core.ui.home import home_page
from roundtrip_core.ui.page import page

with page("Home"):
    home_page()
