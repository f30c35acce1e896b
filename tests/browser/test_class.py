"""A full class on one server."""

import re
from urllib.parse import urlencode

from streamlit.proto.Alert_pb2 import Alert

import roundtrip_core as rc
from roundtrip_core.graph.build import from_arrays
from roundtrip_core.ui.links import query_for
from roundtrip_core.ui.session import NamedGraph
from tests.browser.wire import connection, look_at, together

VISITORS = 30


def link_of(visitor):
    graph = rc.generate("random", 20, seed=visitor)
    names = [f"pupil-{visitor}-{name}" for name in graph.names]
    own = from_arrays(names, graph.tails, graph.heads, graph.weights)
    return urlencode(query_for(NamedGraph(own, "homework"), {}))


def test_thirty_visitors_at_once_each_see_only_their_own_graph(address):
    async def attend(visitor):
        async with connection(address) as socket:
            for path in (f"Spanner?{link_of(visitor)}", "Emulator", "Girth", "Graph"):
                elements = await look_at(socket, path)
                assert not [each for each in elements if each.alert.format == Alert.ERROR]
                sent = b"".join(each.SerializeToString() for each in elements)
                assert set(re.findall(rb"pupil-(\d+)-", sent)) == {str(visitor).encode()}

    together(attend, VISITORS)
