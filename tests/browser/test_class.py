"""A full class on one server. Visitors speak the browser's protocol, so all can ask at once."""

import re
from concurrent.futures import ThreadPoolExecutor
from threading import Barrier
from urllib.parse import urlencode

from streamlit.proto.Alert_pb2 import Alert
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.sync.client import connect

import roundtrip_core as rc
from roundtrip_core.graph.build import from_arrays
from roundtrip_core.ui.links import query_for
from roundtrip_core.ui.session import NamedGraph

VISITORS = 30
ROUTE = ["Spanner", "Emulator", "Girth", "Graph"]


def link_of(visitor):
    graph = rc.generate("random", 20, seed=visitor)
    names = [f"pupil-{visitor}-{name}" for name in graph.names]
    own = from_arrays(names, graph.tails, graph.heads, graph.weights)
    return urlencode(query_for(NamedGraph(own, "homework"), {}))


def look_at(socket, page, query):
    """The elements that the server sends for a page."""
    request = BackMsg()
    request.rerun_script.page_name, request.rerun_script.query_string = page, query
    socket.send(request.SerializeToString())
    while True:
        message = ForwardMsg.FromString(socket.recv(timeout=300))
        if message.delta.HasField("new_element"):
            yield message.delta.new_element
        is_end = message.HasField("script_finished")
        if is_end and message.script_finished != ForwardMsg.FINISHED_EARLY_FOR_RERUN:
            return


def test_thirty_visitors_at_once_each_see_only_their_own_graph(address):
    together = Barrier(VISITORS)

    def attend(visitor):
        stream = address.replace("http", "ws") + "/_stcore/stream"
        with connect(stream, max_size=None, proxy=None, ping_interval=None) as socket:
            together.wait(120)
            for page in ROUTE:
                elements = [*look_at(socket, page, link_of(visitor) if page == ROUTE[0] else "")]
                assert not [each for each in elements if each.HasField("exception")]
                assert not [each for each in elements if each.alert.format == Alert.ERROR]
                sent = b"".join(each.SerializeToString() for each in elements)
                assert set(re.findall(rb"pupil-(\d+)-", sent)) == {str(visitor).encode()}

    with ThreadPoolExecutor(VISITORS) as pool:
        list(pool.map(attend, range(VISITORS)))
