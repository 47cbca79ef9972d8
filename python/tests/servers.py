"""The real gateway, and a stand-in for the faults that it cannot be made to show. Both are on loopback."""

from __future__ import annotations

import json
import os
import re
import ssl
import subprocess
import threading
import time
from collections.abc import Mapping
from email.message import Message
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path
from typing import Any, NamedTuple

REPOSITORY = Path(__file__).resolve().parents[2]
FIXTURES = REPOSITORY / "tests/Service.Tests/Fixtures"
PROGRAM = os.environ.get("JETRECOIL_PROGRAM", str(REPOSITORY / "src/Cli/bin/Debug/net10.0/jetrecoil"))
TOKEN = "a-token-for-the-tests"
RUN_ID = "0123456789abcdef"


class Gateway:
    """`jetrecoil serve`, which keeps its port and its runs over a restart."""

    def __init__(self, folder: Path, scheme: str = "http", flags: tuple[str, ...] = ()) -> None:
        self.url = f"{scheme}://127.0.0.1:0"
        self._folder = folder
        self._flags = flags
        self.start()

    def start(self) -> None:
        log = self._folder / "log"
        with log.open("w") as output:
            self._process = subprocess.Popen(
                [PROGRAM, "serve", "--urls", self.url, "--data", str(self._folder / "data"), *self._flags],
                env={**os.environ, "JETRECOIL_TOKEN": TOKEN},
                stdout=output,
                stderr=output,
            )
        end = time.monotonic() + 120
        while not (address := re.search(r"https?://127\.0\.0\.1:[1-9]\d*(?=\D)", log.read_text())):
            if self._process.poll() is not None or time.monotonic() > end:
                self.stop()
                raise RuntimeError(f"The gateway did not start: {log.read_text()}")
            time.sleep(0.05)
        self.url = address[0]

    def stop(self) -> None:
        self._process.kill()
        self._process.wait()


class Answer(NamedTuple):
    """A body that is not bytes is sent as JSON. With the status 0 the connection is closed unanswered."""

    status: int
    body: Any = b""
    headers: Mapping[str, str] = {}


class Request(NamedTuple):
    path: str
    headers: Message
    body: bytes


def status(state: str = "completed", **fields: Any) -> Answer:
    counts = dict.fromkeys(["eventsDone", "eventsExpected", "cpuSeconds", "cpuSecondsExpected"], 0)
    return Answer(200, {"id": RUN_ID, "state": state, "progress": float(state == "completed"), **counts, **fields})


class StandIn:
    """Gives its answers in turn, the last of them for ever, and keeps the requests."""

    def __init__(self, *answers: Answer, tls: ssl.SSLContext | None = None) -> None:
        requests: list[Request] = []

        class Handler(BaseHTTPRequestHandler):
            def do_GET(self) -> None:
                answer = answers[min(len(requests), len(answers) - 1)]
                sent = self.rfile.read(int(self.headers.get("Content-Length", 0)))
                requests.append(Request(self.path, self.headers, sent))
                if answer.status:
                    body = answer.body if isinstance(answer.body, bytes) else json.dumps(answer.body).encode()
                    self.send_response(answer.status)
                    for name, value in {"Content-Length": str(len(body)), **answer.headers}.items():
                        self.send_header(name, value)
                    self.end_headers()
                    self.wfile.write(body)

            do_POST = do_GET

            def log_message(self, format: str, *args: Any) -> None:
                """The tests read standard error."""

        self.requests = requests
        self._server = HTTPServer(("127.0.0.1", 0), Handler)
        if tls:
            self._server.socket = tls.wrap_socket(self._server.socket, server_side=True)
        self.url = f"{'https' if tls else 'http'}://127.0.0.1:{self._server.server_port}"
        threading.Thread(target=self._server.serve_forever, args=(0.01,), daemon=True).start()

    def stop(self) -> None:
        self._server.shutdown()
        self._server.server_close()
