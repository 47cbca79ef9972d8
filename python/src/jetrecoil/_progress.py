"""Shows progress: a bar in a terminal or a notebook, and a line now and then in a log."""

from __future__ import annotations

import shutil
import sys
import time

from ._errors import printable
from ._status import Status

BAR_WIDTH = 20
FIRST_LINE_GAP = 2.0
LONGEST_LINE_GAP = 60.0


class Display:
    def __init__(self, shown: bool) -> None:
        # A notebook obeys a carriage return as a terminal does, but paints standard error red.
        notebook = _in_notebook()
        self._stream = None if not shown else sys.stdout if notebook else sys.stderr
        self._redraws = notebook or (self._stream is not None and self._stream.isatty())
        self._drawn = ""
        self._told: str | None = None
        self._start = time.monotonic()
        self._due = FIRST_LINE_GAP

    def show(self, status: Status) -> None:
        self.tell(status.note)
        name = printable(status.name or status.id, 24)
        words = f"{int(100 * status.progress)}%, {_describe(status)}"
        elapsed = time.monotonic() - self._start
        if self._redraws:
            bar = ("#" * int(BAR_WIDTH * status.progress)).ljust(BAR_WIDTH, "-")
            # A line that wraps cannot be drawn over.
            line = f"{name} [{bar}] {words}"[: shutil.get_terminal_size().columns - 1].ljust(len(self._drawn))
            if line != self._drawn:
                self._write(f"\r{line}")
                self._drawn = line
        elif elapsed > self._due or status.finished:
            self._due = elapsed + min(elapsed, LONGEST_LINE_GAP)
            self._write(f"{name}: {words}\n")

    def tell(self, message: str | None) -> None:
        """On a line of its own, and once for as long as it holds."""
        if message and message != self._told:
            self.end_line()
            self._write(f"{printable(message)}\n")
        self._told = message

    def end_line(self) -> None:
        if self._drawn:
            self._write("\n")
            self._drawn = ""

    def _write(self, text: str) -> None:
        if self._stream is not None:
            self._stream.write(text)
            self._stream.flush()


def _in_notebook() -> bool:
    ipython = sys.modules.get("IPython")
    return ipython is not None and hasattr(ipython.get_ipython(), "kernel")


def _describe(status: Status) -> str:
    if status.state != "running":
        return printable(status.state)
    return "estimating the time left" if status.seconds_left is None else f"{_duration(status.seconds_left)} left"


def _duration(seconds: float) -> str:
    for unit, length in (("days", 86400), ("h", 3600), ("min", 60)):
        if seconds >= 2 * length:
            return f"{seconds / length:.1f} {unit}"
    return f"{seconds:.0f} s"
