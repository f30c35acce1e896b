"""Streamlit's server, in a process that is ready for its first visitor."""

import gc
from collections.abc import Sequence
from functools import cache
from importlib import import_module

from streamlit import net_util
from streamlit.web.cli import main

from roundtrip_core.ui import kernels


def serve(script: str, flags: Sequence[str]) -> None:
    # Streamlit would reach out to learn these before it refuses another site's page.
    net_util.get_external_ip = net_util.get_internal_ip = cache(lambda: None)
    kernels.start()
    for module in ("roundtrip_core.ui.home", "roundtrip_core.ui.algorithm", "pandas", "pyvis"):
        import_module(module)
    gc.freeze()  # so that no collection looks through the modules again
    main(["run", script, *flags], prog_name="streamlit")
