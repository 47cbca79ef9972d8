"""Where a run stands."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Status:
    """`state` is queued, running, completed, failed or cancelled. `progress` goes from 0 to 1."""

    id: str
    name: str | None
    kind: str | None
    state: str
    progress: float
    seconds_left: float | None
    events_done: int
    events_expected: int
    cpu_seconds: float
    cpu_seconds_expected: float
    error: str | None
    note: str | None

    @property
    def finished(self) -> bool:
        return self.state not in ("queued", "running")


def read_status(answer: dict[str, Any]) -> Status:
    return Status(
        id=answer["id"],
        name=answer.get("name"),
        kind=answer.get("kind"),
        state=answer["state"],
        progress=answer["progress"],
        seconds_left=answer.get("secondsLeft"),
        events_done=answer["eventsDone"],
        events_expected=answer["eventsExpected"],
        cpu_seconds=answer["cpuSeconds"],
        cpu_seconds_expected=answer["cpuSecondsExpected"],
        error=answer.get("error"),
        note=answer.get("note"),
    )
