"""A histogram that follows UHI's plotting protocol, and knows how its weights become probabilities."""

from __future__ import annotations

import math
import sys
import warnings
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, NamedTuple

from ._axis import Axis, Traits, array
from ._errors import NormalisationError, NormalisationWarning

if TYPE_CHECKING:
    from ._axis import Array

# Under this, the square of a factor, which the variances take, is no normal float.
LOWEST_LN_FACTOR = math.log(sys.float_info.min) / 2

# L is a bin edge, but edges are rounded to 14 digits.
EDGE_ROUNDING = 1e-12

# Both jets of an event add to the Lund plane.
JETS = 2


class Sums(NamedTuple):
    """By strip of η, of which most histograms have one, and by bin, with both flow bins."""

    w: list[list[float]]
    w2: list[list[float]]


class Scaling(NamedTuple):
    """What a bin's sum of weights is multiplied by, and whether it is also divided by the bin's size."""

    label: str
    factor: float = 1.0
    per_size: bool = False
    log: bool = False


@dataclass(frozen=True, eq=False, repr=False)
class Histogram:
    """One observable of one shower, at one α_s and λ. The Lund plane has two axes, η and ln(k_t/Q).

    As it comes it holds sums of weights. `probability`, `density` and `normalised` give it a meaning. Each starts
    from those sums, so none can be applied twice.
    """

    shower: str
    observable: str
    alpha_s: float
    lambda_: float | None
    events: int
    ln_scale: float
    # L = λ/α_s, where the axis is ln V.
    ln_cut: float | None
    variation: str | None
    _axes: tuple[Axis, ...]
    _sums: Sums
    _varied: Mapping[str, Sums]
    _scaling: Scaling | None = None

    def __repr__(self) -> str:
        return f"<Histogram {self.name}: {' × '.join(str(len(axis)) for axis in self.axes)} bins, {self.label}>"

    @property
    def name(self) -> str:
        cut = "" if self.lambda_ is None else f", λ = {self.lambda_}"
        variation = f" [{self.variation}]" if self.variation else ""
        return f"{self.observable}{variation}, {self.shower}, α_s = {self.alpha_s}{cut}"

    @property
    def label(self) -> str:
        """What the values are."""
        return self._scaling.label if self._scaling else "sum of weights"

    @property
    def kind(self) -> str:
        return "COUNT"

    @property
    def axes(self) -> tuple[Axis, ...]:
        if self._scaling and self._scaling.per_size:
            # A flow bin has no size, and so no density.
            return tuple(replace(axis, traits=Traits(underflow=False, overflow=False)) for axis in self._axes)
        return self._axes

    @property
    def variations(self) -> dict[str, Histogram]:
        """By the name of each scale variation, normalised as this one is. Empty if the run has none."""
        return {name: replace(self, variation=name, _sums=sums, _varied={}) for name, sums in self._varied.items()}

    def values(self, flow: bool = False) -> Array:
        if self._scaling is None and self.ln_scale != 0:
            warnings.warn(
                "These are sums of weights, without their factor e^ln_scale/events, which differs between histograms. "
                "Take .normalised(), .probability() or .density() of the histogram, or .sums() if you mean the sums.",
                NormalisationWarning,
                stacklevel=2,
            )
        return self._cells(flow, lambda i, j, factor: factor * self._sums.w[i][j])

    def variances(self, flow: bool = False) -> Array:
        """Σw², scaled as the values are."""
        return self._cells(flow, lambda i, j, factor: factor**2 * self._sums.w2[i][j])

    def errors(self, flow: bool = False) -> Array:
        return self._cells(flow, lambda i, j, factor: factor * math.sqrt(self._sums.w2[i][j]))

    def counts(self, flow: bool = False) -> Array:
        """The effective entries, (Σw)²/Σw²."""
        w, w2 = self._sums
        return self._cells(flow, lambda i, j, _: w[i][j] ** 2 / w2[i][j] if w2[i][j] else 0.0)

    def band(self) -> tuple[Array, Array]:
        """The lowest and the highest of the central value and the scale variations, by bin."""
        if not self._varied:
            raise ValueError(f"{self.name} has no variations. A run of distributions has them with variations: true.")
        every = [self._sums, *self._varied.values()]
        return (
            self._cells(False, lambda i, j, factor: factor * min(sums.w[i][j] for sums in every)),
            self._cells(False, lambda i, j, factor: factor * max(sums.w[i][j] for sums in every)),
        )

    def sums(self) -> Histogram:
        """The sums of weights, as in the files."""
        return replace(self, _scaling=Scaling("sum of weights"))

    def probability(self) -> Histogram:
        """The chance that an event is in each bin: e^ln_scale × Σw/events. A spin observable counts jets."""
        if len(self._axes) == 2:
            raise NormalisationError("The Lund plane has an entry per declustering, not per event. Take .density().")
        return replace(self, _scaling=Scaling("probability", self._per_event()))

    def density(self, *, log: bool = False) -> Histogram:
        """The probability per unit of the axis, or with `log` of its natural logarithm.

        For the Lund plane it is the declusterings per jet and unit of area.
        """
        label = self._axes[-1].label
        if log and (self.ln_cut is not None or self._axes[-1][0][0] <= 0 or len(self._axes) == 2):
            raise NormalisationError(f"log=True needs an axis of values over 0, which {self._axes[-1]} is not.")
        if len(self._axes) == 2:
            return replace(self, _scaling=Scaling("declusterings per jet and area", self._per_event() / JETS, True))
        label = f"dP/d ln({label})" if log else f"dP/d({label})"
        return replace(self, _scaling=Scaling(label, self._per_event(), per_size=True, log=log))

    def normalised(self) -> Histogram:
        """(1/Σ) dΣ/dx, where Σ is the chance to pass the cut. No factor enters, so it works at the limit too.

        Without a cut it is the density. The errors leave out that of Σ.
        """
        if self.lambda_ is None:
            return self.density()
        label = f"(1/Σ) dΣ/d({self._axes[0].label})"
        return replace(self, _scaling=Scaling(label, 1 / self._passing()[0], per_size=True))

    def ln_sigma(self) -> tuple[float, float]:
        """ln Σ, the logarithm of the chance to pass the cut, and its error: the plain estimate, not the paired one."""
        if self.lambda_ is None:
            raise NormalisationError(f"{self.name} has no cut, and so no Σ.")
        w, w2 = self._passing()
        n = self.events
        error = math.sqrt(max(n * w2 / w**2 - 1, 0) / (n - 1)) if n > 1 else math.nan
        return self.ln_scale + math.log(w / n), error

    def _per_event(self) -> float:
        ln_factor = self.ln_scale - math.log(self.events)
        if ln_factor < LOWEST_LN_FACTOR:
            raise NormalisationError(
                f"The probabilities of {self.name} are of order e^{self.ln_scale:.0f}, too small for floats. "
                "Take .normalised() for the shape, and .ln_sigma() for its total."
            )
        return math.exp(self.ln_scale) / self.events

    def _passing(self) -> tuple[float, float]:
        """Σw and Σw² of the events that pass the cut. Δψ₁₂ has entries for no others."""
        cut = math.inf if self.ln_cut is None else self.ln_cut + EDGE_ROUNDING * abs(self.ln_cut)
        axis = self._axes[0]
        bins = sum(high <= cut for high in (axis[0][0], *(high for _, high in axis), math.inf))
        w = math.fsum(self._sums.w[0][:bins])
        if w <= 0:
            raise NormalisationError(f"No event of {self.name} has passed the cut. Extend the run.")
        return w, math.fsum(self._sums.w2[0][:bins])

    def _cells(self, flow: bool, cell: Callable[[int, int, float], float]) -> Array:
        scaling = self._scaling or Scaling("")

        def sizes(axis: Axis) -> dict[int, float]:
            """What each bin is divided by, by its place in the sums."""
            inner = [
                1.0 if not scaling.per_size else math.log(high / low) if scaling.log else high - low
                for low, high in axis
            ]
            under = {0: 1.0} if flow and axis.traits.underflow else {}
            over = {len(axis) + 1: 1.0} if flow and axis.traits.overflow else {}
            return {**under, **dict(enumerate(inner, 1)), **over}

        *outer, bins = map(sizes, self.axes)
        strips = [
            [cell(i, j, scaling.factor / (height * width)) for j, width in bins.items()]
            for i, height in (outer[0] if outer else {0: 1.0}).items()
        ]
        return array(strips) if outer else array(strips[0])
