"""A Streamlit server on loopback, with the product's settings."""

import socket
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from release import ROOT


@contextmanager
def serving(script: Path, home: Path = ROOT) -> Iterator[tuple[str, int]]:
    """Its host and port, and its process number. The code and the settings are those in `home`."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    settings = [f"--server.port={port}", "--server.address=127.0.0.1", "--server.headless=true"]
    command = [sys.executable, "-m", "streamlit", "run", str(script), *settings]
    server = subprocess.Popen(command, cwd=home, stdout=subprocess.DEVNULL)
    try:
        while True:
            with socket.socket() as probe:
                if probe.connect_ex(("127.0.0.1", port)) == 0:
                    break
            assert server.poll() is None, "the server stopped"
            time.sleep(0.1)
        yield f"127.0.0.1:{port}", server.pid
    finally:
        server.kill()
        server.wait()
