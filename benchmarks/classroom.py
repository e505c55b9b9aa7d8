"""A class on one server, over loopback, against the release: response times, errors and memory.

Each visitor speaks Streamlit's own protocol, so the times are the server's, without a browser's.
A turn here is a drag: it asks for a slider's frames, and then for the page at a new value. Like
a browser, a visitor also fetches the first slider's frames on opening, and after each page tries to
fetch the others ahead. The release has no frames.
"""

import asyncio
import gzip
import itertools
import json
import random
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from dataclasses import dataclass, field
from http import HTTPStatus
from http.client import HTTPConnection
from pathlib import Path

import numpy as np
import psutil
from release import ROOT, release_folder
from serving import serving
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from timing import print_machine, report
from websockets.asyncio.client import ClientConnection, connect

VISITORS, CASES, MOST_SECONDS = 30, 90, 900
# A student looks at the answer for a while before the next change.
PAUSE = (2.0, 8.0)
# For each page, the input that makes every case a new one, and the slider that is dragged.
PAGES = {
    "cooling_ratio": ("water_in", "oil_in"),
    "water_velocity": ("water_in", "water_velocity"),
    "flow_arrangement": ("water_in", "cooling_ratio"),
    "double_pipe": ("cold_in", "cold_mass_flow"),
}
_fresh = itertools.count()


@dataclass
class Visitor:
    socket: ClientConnection
    host: str
    page: str
    query: str = ""
    # By slider: where its frames are, and the last request for them on this page.
    reels: dict[str, str] = field(default_factory=dict)
    requests: dict[str, asyncio.Task[bool]] = field(default_factory=dict)

    async def run(self) -> tuple[float, list[ForwardMsg]]:
        request = BackMsg()
        request.rerun_script.page_name = self.page
        request.rerun_script.query_string = self.query
        start, messages = time.perf_counter(), []
        await self.socket.send(request.SerializeToString())
        async for frame in self.socket:
            assert isinstance(frame, bytes)
            messages.append(ForwardMsg.FromString(frame))
            if messages[-1].WhichOneof("type") == "script_finished":
                break
        assert not any(m.delta.new_element.HasField("exception") for m in messages)
        return time.perf_counter() - start, messages

    async def change(self) -> float:
        """Seconds to the whole page, for a case that nobody has asked for."""
        self.query = f"{PAGES[self.page][0]}={15 + next(_fresh) / 1000:g}"
        seconds, messages = await self.run()
        queries = filter(None, (message.page_info_changed.query_string for message in messages))
        assert all(self.query in query for query in queries), "another's case"
        for message in messages:
            if (component := message.delta.new_element.bidi_component).id.endswith("-stage"):
                stage = json.loads(component.json)
                folder = f"/frames/{stage['visit']}"
                self.reels = {s["name"]: f"{folder}/{s['reel']}" for s in stage["sliders"]}
                self.requests = {}
        charts = any(message.delta.new_element.HasField("plotly_chart") for message in messages)
        assert charts or self.reels
        return seconds

    async def grab(self) -> float:
        """Seconds to the dragged slider's frames, which may be at hand or on their way."""
        if not self.reels:
            return np.nan
        start, name = time.perf_counter(), PAGES[self.page][1]
        if not (name in self.requests and await self.requests[name]):
            assert await self.fetch(name)
        return time.perf_counter() - start

    async def guess(self) -> None:
        """Fetch ahead, one slider at a time, until the server declines."""
        for name in self.reels:
            if not await asyncio.shield(self.requests.get(name) or self.fetch(name, "?guess")):
                return

    def fetch(self, name: str, query: str = "") -> asyncio.Task[bool]:
        request = asyncio.to_thread(self._get, self.reels[name] + query)
        self.requests[name] = asyncio.create_task(request)
        return self.requests[name]

    def _get(self, address: str) -> bool:
        """False if the server declines, or has drawn this visitor another page meanwhile."""
        with closing(HTTPConnection(self.host)) as connection:
            connection.request("GET", address, headers={"Accept-Encoding": "gzip"})
            response = connection.getresponse()
            if response.status in (HTTPStatus.NO_CONTENT, HTTPStatus.NOT_FOUND):
                return False
            assert b'"frames"' in gzip.decompress(response.read())
        return True


async def visit(
    host: str, number: int, turns: Iterator[int], pause: tuple[float, float]
) -> list[tuple[float, float]]:
    """The seconds to the frames and to the page, in each turn."""
    chance, times = random.Random(number), []
    async with connect(
        f"ws://{host}/_stcore/stream", max_size=None, proxy=None, ping_interval=None
    ) as socket:
        visitor = Visitor(socket, host, list(PAGES)[number % len(PAGES)])
        await asyncio.sleep(chance.uniform(0, pause[1]))
        await visitor.change()
        for first in list(visitor.reels)[:1]:
            visitor.fetch(first)
        for _turn in turns:
            guessing = asyncio.create_task(visitor.guess())
            await asyncio.sleep(chance.uniform(*pause))
            guessing.cancel()
            times.append((await visitor.grab(), await visitor.change()))
    return times


async def together(host: str, cases: int, pause: tuple[float, float]) -> list[tuple[float, float]]:
    turns = iter(range(cases))
    visits = await asyncio.gather(*(visit(host, n, turns, pause) for n in range(VISITORS)))
    return list(itertools.chain(*visits))


async def measure(host: str, server: psutil.Process) -> dict[str, list[tuple[float, float]]]:
    asyncio.get_running_loop().set_default_executor(ThreadPoolExecutor(2 * VISITORS))
    alone = [await visit(host, n, iter(range(10)), (0, 0)) for n in range(len(PAGES))]
    paced = await together(host, 120, PAUSE)
    hurried, memory = [], []
    for _third in range(3):
        hurried += await together(host, CASES // 3, (0, 0))
        held = sum(process.memory_info().rss for process in (server, *server.children()))
        memory.append(f"{held / 1e6:.0f}")
    print(f"No errors. Memory after each third of {CASES} more cases, MB:", *memory)
    return {
        "One visitor": list(itertools.chain(*alone)),
        f"{VISITORS} visitors, a change every 2 to 8 s": paced,
        f"{VISITORS} visitors, with no pause": hurried,
    }


def times_of(home: Path) -> dict[str, list[tuple[float, float]]]:
    with serving(home / "app.py", home) as (host, process):
        return asyncio.run(asyncio.wait_for(measure(host, psutil.Process(process)), MOST_SECONDS))


if __name__ == "__main__":
    print_machine()
    with release_folder() as folder:
        before, now = times_of(folder), times_of(ROOT)
    for what in now:
        (frames, page), (slow_frames, slow) = np.percentile(now[what], [50, 95], axis=0)
        released, slow_released = np.percentile(np.array(before[what])[:, 1], [50, 95])
        print(f"{what}: frames in {frames:.2f} s, 95 % in {slow_frames:.2f} s")
        report(f"page in {page:.2f} s against {released:.2f}", page / released, most=1)
        report(f"95 % in {slow:.2f} s against {slow_released:.2f}", slow / slow_released, most=1)
