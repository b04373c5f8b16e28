"""A dashboard server of our own on loopback, for benchmarks and browser tests."""

import socket
import subprocess
import sys
import time
import urllib.request
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

import psutil

from model.domain.shipped import ROOT

SERVE = (sys.executable, "-m", "model", "serve", "--port")
_DIRECT = urllib.request.build_opener(urllib.request.ProxyHandler({}))


@dataclass(frozen=True)
class Server:
    port: int
    process: psutil.Process

    @property
    def url(self) -> str:
        return f"http://127.0.0.1:{self.port}"

    def megabytes(self) -> tuple[float, float]:
        """Resident memory of the server process, and of its workers together."""
        workers = 0
        for worker in self.process.children(recursive=True):
            with suppress(psutil.Error):
                workers += worker.memory_info().rss
        return self.process.memory_info().rss / 1e6, workers / 1e6


@contextmanager
def running_server(
    command: Sequence[str] = SERVE, folder: Path = ROOT, env: Mapping[str, str] | None = None
) -> Iterator[Server]:
    """`command` ends just before the port number."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    process = subprocess.Popen([*command, str(port)], cwd=folder, env=env, stdout=subprocess.DEVNULL)
    try:
        server = Server(port, psutil.Process(process.pid))
        for _ in range(600):
            with suppress(OSError), _DIRECT.open(f"{server.url}/_stcore/health", timeout=2):
                break
            assert process.poll() is None, "the server did not start"
            time.sleep(0.1)
        yield server
    finally:
        process.kill()  # its workers end when their pipes close
        process.wait()
