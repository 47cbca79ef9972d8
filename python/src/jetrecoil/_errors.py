"""What the package raises."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple


class JetRecoilError(Exception):
    """The base of the package's own errors."""


class Problem(NamedTuple):
    """One thing wrong with a spec. Only a spec that was given as text has lines."""

    field: str
    message: str
    line: int | None = None

    def __str__(self) -> str:
        return f"{self.field}{'' if self.line is None else f' (line {self.line})'}: {self.message}"


class SpecError(JetRecoilError, ValueError):
    """A spec, or a change to one, is not valid."""

    def __init__(self, problems: Sequence[Problem]) -> None:
        super().__init__(problems)
        self.problems = list(problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


class GatewayError(JetRecoilError):
    """A request failed. `status` is the HTTP status, if there was an answer."""

    def __init__(self, message: str, status: int | None = None) -> None:
        super().__init__(message)
        self.status = status


class AccessError(GatewayError):
    """The token is missing or wrong."""


class NotFoundError(GatewayError):
    """There is no such run."""


class ConflictError(GatewayError):
    """The run's state does not allow this, or the idempotency key belongs to another spec."""


class UnavailableError(GatewayError):
    """The gateway is away or busy. The same request may succeed later."""


class RunError(JetRecoilError):
    """The run that was waited for failed, or was cancelled."""


class ResultsError(JetRecoilError):
    """Results cannot be read, or must not be written there."""


class NormalisationError(JetRecoilError, ValueError):
    """A normalisation has no meaning for this histogram, or no float can hold it."""


class NormalisationWarning(UserWarning):
    """Sums of weights were read without their common factor."""


def printable(text: object, longest: int = 2000) -> str:
    """Text from elsewhere, cut short and with nothing that a terminal would act on."""
    whole = str(text)
    return "".join(c if c.isprintable() else " " for c in whole[:longest]) + ("…" if len(whole) > longest else "")
