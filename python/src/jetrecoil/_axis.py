"""A histogram's axis, as UHI's plotting protocol wants it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, cast

if TYPE_CHECKING:
    import numpy
    import numpy.typing

    Array = numpy.typing.NDArray[numpy.float64]


def array(numbers: list[Any]) -> Array:
    """A numpy array where numpy is installed, and else the list."""
    try:
        import numpy
    except ImportError:
        return cast("Array", numbers)
    return numpy.array(numbers, dtype=numpy.float64)


@dataclass(frozen=True)
class Traits:
    """`underflow` and `overflow` say which bins `flow=True` adds."""

    underflow: bool
    overflow: bool
    circular: bool = False
    discrete: bool = False


@dataclass(frozen=True, repr=False)
class Axis:
    """A sequence of (low, high), without the flow bins. A bin holds its lower edge."""

    label: str
    traits: Traits
    _edges: tuple[float, ...]

    def __len__(self) -> int:
        return len(self._edges) - 1

    def __getitem__(self, index: int) -> tuple[float, float]:
        place = range(len(self))[index]
        return self._edges[place], self._edges[place + 1]

    def __iter__(self) -> Iterator[tuple[float, float]]:
        return zip(self._edges, self._edges[1:])

    def __repr__(self) -> str:
        return f"<Axis {self.label}: {len(self)} bins from {self._edges[0]:.9g} to {self._edges[-1]:.9g}>"

    @property
    def edges(self) -> Array:
        return array(list(self._edges))

    @property
    def centers(self) -> Array:
        return array([(low + high) / 2 for low, high in self])

    @property
    def widths(self) -> Array:
        return array([high - low for low, high in self])
