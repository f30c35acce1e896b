"""Visitors who speak the browser's protocol without a browser, so that many can ask at once."""

import asyncio
import time
from concurrent.futures import ThreadPoolExecutor

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import connect

PATIENCE = 300  # seconds


def connection(address, **settings):
    stream = address.replace("http", "ws", 1) + "/_stcore/stream"
    plain = {"max_size": None, "proxy": None, "ping_interval": None, "open_timeout": PATIENCE}
    return connect(stream, **plain, **settings)


async def look_at(socket, path):
    """The elements that the server sends for a path such as "Spanner?example=…"."""
    request, elements = BackMsg(), []
    request.rerun_script.page_name, _, request.rerun_script.query_string = path.partition("?")
    await socket.send(request.SerializeToString())
    async with asyncio.timeout(PATIENCE):
        while True:
            message = ForwardMsg.FromString(await socket.recv())
            if message.delta.HasField("new_element"):
                elements.append(message.delta.new_element)
            is_end = message.HasField("script_finished")
            if is_end and message.script_finished != ForwardMsg.FINISHED_EARLY_FOR_RERUN:
                faults = [each.exception.message for each in elements if each.HasField("exception")]
                assert not faults, (path, faults)
                return elements


def together(visit, count):
    """What `visit(0)`, `visit(1)`, … give, all begun at the same moment."""

    async def everyone():
        return await asyncio.gather(*map(visit, range(count)))

    with ThreadPoolExecutor(1) as thread:  # Playwright has a loop running in this one
        return thread.submit(asyncio.run, everyone()).result()


def waits(address, path, count):
    """For each of so many new visitors, the seconds from connecting until the page is whole."""

    async def wait(visitor):
        began = time.perf_counter()
        async with connection(address) as socket:
            await look_at(socket, path)
            return time.perf_counter() - began

    return together(wait, count)
