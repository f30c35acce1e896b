"""A page as one visitor has it, without a browser."""

import json
from pathlib import Path

from streamlit.testing.v1 import AppTest

from roundtrip_core.ui import kernels
from roundtrip_core.ui.page import script_of
from roundtrip_core.ui.session import NamedGraph, Session


class Visit:
    def __init__(self, name, graph=None, /, opened=(), **query):
        """`graph` is the visitor's own, and `opened` has a scenario by page."""
        kernels.start().wait()
        self.name = name
        self.app = AppTest.from_file(Path(__file__).parents[2] / "app.py", default_timeout=300)
        own = None if graph is None else NamedGraph(graph, "mine")
        self.session = self.app.session_state["session"] = Session(own, opened=dict(opened))
        self.app.switch_page(script_of(name)).query_params.update(query)
        self.run()

    def run(self):
        faults = [(each.message, each.stack_trace[-2:]) for each in self.app.run().exception]
        assert not faults, faults
        return self

    def go_to(self, name):
        self.name = name
        self.app.switch_page(script_of(name))
        return self.run()

    def widget(self, label):
        kinds = ("selectbox", "number_input", "text_area", "button", "file_uploader", "toggle")
        found = (w for kind in kinds for w in getattr(self.app, kind) if w.label.startswith(label))
        return next(found)

    def set(self, label, value):
        self.widget(label).set_value(value)
        return self.run()

    def click(self, label):
        return self.set(label, True)

    def upload(self, label, name, text):
        return self.set(label, (name, text.encode(), "text/plain"))

    def remembered(self, slot):
        return self.session.results[slot][1]

    @property
    def alerts(self):
        alerts = [*self.app.error, *self.app.success, *self.app.warning, *self.app.info]
        return " ".join(alert.value for alert in alerts)

    @property
    def shown(self):
        """The data of each player, editor and lesson."""
        return [data for data in self.sent.values() if "handled" in data]

    @property
    def players(self):
        return [data for data in self.shown if "story" in data]

    @property
    def sent(self):
        """The data of each component, by its key."""
        parts = (part.proto for part in self.app.get("bidi_component"))
        return {part.id.split("-", 2)[2]: json.loads(part.json) for part in parts if part.json}
