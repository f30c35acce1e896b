from roundtrip_core.ui.experiments import experiments_page
from roundtrip_core.ui.page import page

with page("Experiments"):
    experiments_page()
