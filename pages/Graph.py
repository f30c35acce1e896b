from roundtrip_core.ui.graph import graph_page
from roundtrip_core.ui.page import page

with page("Graph"):
    graph_page()
