"""A class on one server, over loopback: response times, errors, and memory.

Each visitor speaks Streamlit's own protocol, so the times are the server's, without a browser's.
"""

import asyncio
import itertools
import random
import time
from collections.abc import Iterator

import numpy as np
import psutil
from serving import ROOT, serving
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from timing import print_machine
from websockets.asyncio.client import ClientConnection, connect

VISITORS, CASES, MOST_SECONDS = 30, 1000, 300
# A student looks at the answer for a while before the next change.
PAUSE = (2.0, 8.0)
PAGES = {
    "cooling_ratio": "water_in",
    "water_velocity": "water_in",
    "flow_arrangement": "water_in",
    "double_pipe": "cold_in",
}
_fresh = itertools.count()


async def ask(socket: ClientConnection, page: str) -> float:
    """Seconds to the whole page, for a case that nobody has asked for."""
    request, value = BackMsg(), f"{15 + next(_fresh) / 1000:g}"
    request.rerun_script.page_name = page
    request.rerun_script.query_string = f"{PAGES[page]}={value}"
    start, kinds, fields = time.perf_counter(), set(), set()
    await socket.send(request.SerializeToString())
    async for frame in socket:
        assert isinstance(frame, bytes)
        message = ForwardMsg.FromString(frame)
        if message.WhichOneof("type") == "script_finished":
            break
        kinds.add(message.delta.new_element.WhichOneof("type"))
        fields.add(message.page_info_changed.query_string)
    assert "plotly_chart" in kinds and "exception" not in kinds, kinds
    assert all(f"{PAGES[page]}={value}" in query for query in fields if query), "another's case"
    return time.perf_counter() - start


async def visit(
    host: str, number: int, turns: Iterator[int], pause: tuple[float, float]
) -> list[float]:
    chance, page, times = random.Random(number), list(PAGES)[number % len(PAGES)], []
    async with connect(f"ws://{host}/_stcore/stream", max_size=None, proxy=None) as socket:
        for _turn in turns:
            await asyncio.sleep(chance.uniform(*pause))
            times.append(await ask(socket, page))
    return times


async def together(host: str, cases: int, pause: tuple[float, float]) -> list[float]:
    turns = iter(range(cases))
    visits = await asyncio.gather(*(visit(host, n, turns, pause) for n in range(VISITORS)))
    return list(itertools.chain(*visits))


def show(what: str, times: list[float], alone: list[float]) -> None:
    (median, slow), (one, one_slow) = (np.percentile(t, [50, 95]) for t in (times, alone))
    print(
        f"{what}: median {median:.2f} s ({median / one:.1f}×), "
        f"95 % {slow:.2f} s ({slow / one_slow:.1f}×)"
    )


async def main(host: str, server: psutil.Process) -> None:
    alone = [
        t for n in range(len(PAGES)) for t in (await visit(host, n, iter(range(11)), (0, 0)))[1:]
    ]
    show("One visitor", alone, alone)
    show(f"{VISITORS} visitors, a change every 2 to 8 s", await together(host, 200, PAUSE), alone)
    times, memory = [], []
    for _fifth in range(5):
        times += await together(host, CASES // 5, (0, 0))
        memory.append(server.memory_info().rss / 1e6)
    show(f"{VISITORS} visitors, with no pause", times, alone)
    print(
        f"No errors. Memory after each fifth of {CASES} more cases, MB:",
        *(f"{m:.0f}" for m in memory),
    )
    print(f"The last over the third: {memory[-1] / memory[2]:.2f}×")


if __name__ == "__main__":
    print_machine()
    with serving(ROOT / "app.py") as (address, process):
        asyncio.run(asyncio.wait_for(main(address, psutil.Process(process)), MOST_SECONDS))
