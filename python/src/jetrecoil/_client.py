"""A gateway, and the life of a run on it."""

from __future__ import annotations

import io
import math
import os
import re
import time
import uuid
import zipfile
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from . import _connection, _folder
from ._errors import NotFoundError, ResultsError, RunError, SpecError, UnavailableError, printable
from ._progress import Display
from ._results import Results, read_summary
from ._spec import Spec, encode
from ._status import Status, read_status
from ._table import Table

POLL_INTERVAL = 0.5
LARGEST_PAGE = 200
MISSING_FILE = "MISSING.txt"


@dataclass(frozen=True)
class Plan:
    """A valid spec with its defaults filled in, and a rough forecast of the whole run's CPU time."""

    spec: dict[str, Any]
    points: int
    cpu_seconds: float
    warnings: list[str]
    proviso: str | None


class Client:
    """A gateway.

    The defaults are JETRECOIL_SERVER (else http://127.0.0.1:8080), JETRECOIL_TOKEN or JETRECOIL_TOKEN_FILE, and
    JETRECOIL_CA_CERTIFICATE. `timeout` is how many seconds the gateway may be silent within one request.
    """

    def __init__(
        self,
        server: str | None = None,
        *,
        token: str | None = None,
        ca_certificate: str | os.PathLike[str] | None = None,
        timeout: float = 100,
    ) -> None:
        self._gateway = _connection.Connection(server, token, ca_certificate, timeout)

    def __repr__(self) -> str:
        return f"Client({self.server!r})"

    @property
    def server(self) -> str:
        return self._gateway.server

    def validate(self, spec: Spec) -> Plan:
        """Checks a spec, and starts nothing."""
        return self._gateway.understand(
            _post(self._gateway, "validate", spec),
            lambda plan: Plan(plan["spec"], plan["points"], plan["cpuSeconds"], plan["warnings"], plan["proviso"]),
        )

    def submit(self, spec: Spec, *, idempotency_key: str | None = None) -> Run:
        """Starts a run of a dict, of YAML or JSON text, or of the file at a Path.

        With a key of your own, the same call finds the same run again, as when a notebook is run twice.
        """
        key = str(uuid.uuid4()) if idempotency_key is None else idempotency_key.strip()
        if not (key and key.isascii() and key.isprintable()):
            raise ValueError("The idempotency key must be one line of printable ASCII.")
        return Run(self._gateway, self._gateway.understand(_post(self._gateway, "runs", spec, key), read_status).id)

    def run(self, id: str) -> Run:
        """A run that was submitted before."""
        run = Run(self._gateway, id)
        run.status()
        return run

    def runs(self, limit: int | None = None) -> Table:
        """The gateway's runs, newest first."""
        # By id, since a run that is submitted meanwhile moves the others on by one.
        runs: dict[str, dict[str, Any]] = {}
        offset = 0
        while limit is None or len(runs) < limit:
            page, total = self._gateway.understand(
                self._gateway.send("GET", f"runs?offset={offset}&limit={min(limit or LARGEST_PAGE, LARGEST_PAGE)}"),
                lambda answer: ({run["id"]: run for run in answer["runs"]}, int(answer["total"])),
            )
            runs.update(page)
            offset += len(page)
            if not page or offset >= total:
                break
        return Table(list(runs.values())[:limit])


class Run:
    """A run on a gateway, from `Client.submit` or `Client.run`. It goes on whatever becomes of this process."""

    def __init__(self, gateway: _connection.Connection, id: str) -> None:
        if not re.fullmatch("[0-9a-f]{16}", id):
            raise NotFoundError(f"There is no run '{printable(id, 60)}': an id has sixteen hexadecimal digits.")
        self.id = id
        self._gateway = gateway
        self._path = f"runs/{id}"

    def __repr__(self) -> str:
        return f"<Run {self.id} at {self._gateway.server}>"

    def status(self) -> Status:
        return self._gateway.understand(self._gateway.send("GET", self._path), read_status)

    def wait(self, *, progress: bool | Callable[[Status], object] = True, timeout: float | None = None) -> Run:
        """Returns the run once it has completed, through any restart of the gateway.

        `progress` may be a function, which gets each status. Raises RunError if the run fails or is cancelled, and
        TimeoutError after `timeout` seconds. Neither that nor Ctrl+C stops the run.
        """
        display = Display(shown=progress is True)
        try:
            status = self._follow(display, progress if callable(progress) else display.show, timeout)
        except KeyboardInterrupt:
            display.tell(f"Run {self.id} goes on. client.run('{self.id}') finds it, to wait for it or to cancel it.")
            raise
        finally:
            display.end_line()
        if status.state != "completed":
            cause = f"failed: {printable(status.error).rstrip('.')}" if status.state == "failed" else "was cancelled"
            raise RunError(f"Run {self.id} {cause}. fetch() gives what it has, and extend() resumes it.")
        return self

    def fetch(self, folder: str | os.PathLike[str] | None = None) -> Results:
        """The results so far. With a folder, it also writes every result file and figure there."""
        source = f"run {self.id}"
        if folder is not None:
            _folder.check_place(folder)
            archive = io.BytesIO(self._gateway.send("GET", f"{self._path}/archive"))
            results = _folder.unpack(archive, folder, source)
            _check_nothing_missing(archive, folder)
            return results

        # Not from the archive, for which the gateway would draw every figure.
        summary = read_summary(self._gateway.send("GET", f"{self._path}/summary"), source)
        if summary["spec"]["kind"] == "fixed-order":
            return Results(summary, None, source)
        return Results(summary, self._gateway.send("GET", f"{self._path}/histograms?format=csv"), source)

    def cancel(self) -> Status:
        """Stops the run. What it has merged stays."""
        return self._gateway.understand(self._gateway.send("POST", f"{self._path}/cancel", b""), read_status)

    def extend(self, changes: Spec | None = None, /, **fields: Any) -> Run:
        """Goes on from a finished run with these fields changed, as in `extend(events=1e7)`. With none, resumes it."""
        if changes is None or isinstance(changes, Mapping):
            changes = {**(changes or {}), **{name.rstrip("_"): value for name, value in fields.items()}}
        elif fields:
            raise TypeError("Give the changes as text or as keywords, not both.")
        self._gateway.understand(_post(self._gateway, f"{self._path}/extend", changes), read_status)
        return self

    def delete(self) -> None:
        """Removes a finished run and its results from the gateway."""
        self._gateway.send("DELETE", self._path)

    def _follow(self, display: Display, show: Callable[[Status], object], timeout: float | None) -> Status:
        end = time.monotonic() + (math.inf if timeout is None else timeout)
        while True:
            patience = min(self._gateway.timeout, max(end - time.monotonic(), _connection.PAUSE))
            try:
                answer = self._gateway.send_once("GET", self._path, timeout=patience)
            except UnavailableError as error:
                state, pause = str(error), _connection.PAUSE
                display.tell(f"{error} Waiting for it to come back.")
            else:
                status = self._gateway.understand(answer, read_status)
                show(status)
                if status.finished:
                    return status
                state, pause = f"It is {status.state}, at {status.progress:.0%}, and goes on.", POLL_INTERVAL
            if time.monotonic() >= end:
                raise TimeoutError(f"Run {self.id} was not seen to finish in {timeout} s. {state}")
            time.sleep(pause)


def _check_nothing_missing(archive: io.BytesIO, folder: str | os.PathLike[str]) -> None:
    """The gateway lists the tables and figures that it could not make. In the folder, that list would go stale."""
    with zipfile.ZipFile(archive) as files:
        if MISSING_FILE in files.namelist():
            Path(folder, MISSING_FILE).expanduser().unlink()
            causes = "; ".join(files.read(MISSING_FILE).decode(errors="replace").splitlines())
            raise ResultsError(f"The data are in {folder}, but the gateway could not make {printable(causes)}")


def _post(gateway: _connection.Connection, path: str, spec: Spec, key: str | None = None) -> bytes:
    try:
        return gateway.send("POST", path, encode(spec), key)
    except SpecError as error:
        # The lines of a dict are those of JSON that the user never saw.
        keeps_lines = not isinstance(spec, Mapping)
        raise SpecError([each if keeps_lines else each._replace(line=None) for each in error.problems]) from None
