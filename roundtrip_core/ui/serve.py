"""Streamlit's command, in a process that is ready for its first visitor."""

from functools import cache
from importlib import import_module

from streamlit import net_util
from streamlit.web.cli import main

from roundtrip_core.ui import kernels

if __name__ == "__main__":
    # Streamlit would ask an outside service for this before it refuses another site's page.
    net_util.get_external_ip = cache(lambda: None)
    kernels.start()
    for module in ("roundtrip_core.ui.home", "roundtrip_core.ui.algorithm", "pandas"):
        import_module(module)
    main(prog_name="streamlit")
