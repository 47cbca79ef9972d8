"""What a run has found."""

from __future__ import annotations

import json
from functools import cached_property
from typing import Any

from ._bins import histograms_of, read_bins
from ._errors import ResultsError, printable
from ._foreign import check_events, decode
from ._histogram import Histogram
from ._table import Table, nearest

SUMMARY_FILE = "summary.json"
BINS_FILE = "histograms.csv"
NEWEST_FORMAT = 1


class Results:
    """From `load` or `Run.fetch`. The tables have the columns of the files, and `summary` is all of summary.json."""

    def __init__(self, summary: dict[str, Any], bins: bytes | None, source: str) -> None:
        self.summary = summary
        self._csv = bins
        self._source = source

    def __repr__(self) -> str:
        name = printable(self.spec.get("name"), 60)
        return f"<Results of '{name}' ({self.spec['kind']}{', partial' * self.partial}), from {self._source}>"

    @property
    def spec(self) -> dict[str, Any]:
        """With its defaults filled in."""
        return dict(self.summary["spec"])

    @property
    def partial(self) -> bool:
        """True if the run had not completed."""
        return bool(self.summary.get("partial"))

    @property
    def seeds(self) -> list[int]:
        """Several in a merged folder."""
        return list(self.summary.get("seeds") or ([self.spec["seed"]] if "seed" in self.spec else []))

    @property
    def warnings(self) -> list[str]:
        return self._list("warnings")

    @property
    def points(self) -> Table:
        """δ by shower, observable, α_s and λ."""
        return Table(self._list("points"))

    @property
    def fits(self) -> Table:
        """δ(0), its errors and the verdict."""
        return Table(self._list("fits"))

    @property
    def means(self) -> Table:
        """With a column for each scale variation."""
        return Table(map(_with_variations, self._list("means")))

    @property
    def jet_rates(self) -> Table:
        """A row for each number of jets and cut, with a column for each scale variation."""
        return Table(row for rates in self._list("jetRates") for row in _unrolled(_with_variations(rates)))

    @property
    def delta_psi(self) -> Table:
        """A row for each bin of Δψ₁₂, from `low` to `high`."""
        return self._angle_bins("deltaPsi")

    @property
    def spin(self) -> Table:
        """A row for each bin of a spin observable's Δψ. Its a₂/a₀ is the `showerValue` in `points`."""
        return self._angle_bins("spin")

    def _angle_bins(self, key: str) -> Table:
        curves = [dict(curve) for curve in self._list(key)]
        for curve in curves:
            edges = curve.pop("edges")
            curve.update(low=edges[:-1], high=edges[1:])
        return Table(row for curve in curves for row in _unrolled(curve))

    @property
    def fixed_order(self) -> Table:
        """The test `separated` adds its `events`, how many are `failing`, and the `finding` of the smallest."""
        return Table(map(_with_separated, self._list("fixedOrder")))

    @property
    def card(self) -> Table:
        """A report's tests of each shower, with its verdict over all of them as `showerVerdict`."""
        card = self.summary.get("card") or {}
        uncounted = card.get("uncounted", ["composition"])
        return Table(
            {"shower": row["shower"], **cell, "showerVerdict": row["verdict"]}
            | {"counts": cell["verdict"] is not None and cell["test"] not in uncounted}
            for row in card.get("showers", [])
            for cell in row["cells"]
            if cell
        )

    @cached_property
    def bins(self) -> Table:
        """The rows of histograms.csv, as they are."""
        if self._csv is not None:
            source = f"{BINS_FILE} of {self._source}"
            return read_bins(decode(self._csv, source), source)
        if self.spec["kind"] == "fixed-order":
            return Table([])
        raise ResultsError(
            f"{self._source} has no {BINS_FILE}, which the histograms are read from. "
            "Fetch the run again, or repeat 'jetrecoil run SPEC --out' on that folder."
        )

    @cached_property
    def histograms(self) -> tuple[Histogram, ...]:
        histograms = tuple(histograms_of(self.bins, self.spec, f"{BINS_FILE} of {self._source}"))
        check_events((*self._list("points"), *self._list("means")), histograms, BINS_FILE, self._source)
        return histograms

    def histogram(
        self,
        observable: str | None = None,
        shower: str | None = None,
        *,
        alpha_s: float | None = None,
        lambda_: float | None = None,
    ) -> Histogram:
        """The one histogram that fits. Leave out whatever the run has only one of."""
        found = self.histograms
        if not found:
            why = "A fixed-order run has none." if self.spec["kind"] == "fixed-order" else "It has no events yet."
            raise LookupError(f"There is no histogram in {self._source}. {why}")
        wishes = {"observable": observable, "shower": shower, "alpha_s": alpha_s, "lambda_": lambda_}
        for field, wish in wishes.items():
            if wish is not None:
                known = _values(found, field)
                wanted = nearest(wish, known)
                found = tuple(each for each in found if getattr(each, field) == wanted)
                if not found:
                    raise LookupError(f"No histogram has {field}={wish!r}. The choice is {known}.")
        if len(found) > 1:
            choices = [f"{field} from {known}" for field in wishes if len(known := _values(found, field)) > 1]
            raise LookupError(f"{len(found)} histograms fit. Choose {', and '.join(choices)}.")
        return found[0]

    def _list(self, name: str) -> list[Any]:
        """Earlier releases wrote fewer lists."""
        return list(self.summary.get(name) or [])


def read_summary(content: bytes, source: str) -> dict[str, Any]:
    name = f"{SUMMARY_FILE} of {source}"
    try:
        summary = json.loads(decode(content, name))
    except (ValueError, RecursionError) as error:
        raise ResultsError(f"{name} is not JSON: {error}.") from None
    version = summary.get("formatVersion") if isinstance(summary, dict) else None
    if isinstance(version, int) and version > NEWEST_FORMAT:
        raise ResultsError(f"{name} has format {version}, and this package reads {NEWEST_FORMAT}. Upgrade it.")
    if not (isinstance(version, int) and isinstance(summary.get("spec"), dict) and "kind" in summary["spec"]):
        raise ResultsError(f"{name} is not a JetRecoil summary.")
    return dict(summary)


def _values(histograms: tuple[Histogram, ...], field: str) -> list[Any]:
    return list(dict.fromkeys(getattr(each, field) for each in histograms))


def _with_separated(test: dict[str, Any]) -> dict[str, Any]:
    row = dict(test)
    if found := row.pop("separated", None):
        row.update(events=found["events"], failing=found["failing"], finding=(found["smallest"] or {}).get("finding"))
    return row


def _with_variations(row: dict[str, Any]) -> dict[str, Any]:
    flat = {name: value for name, value in row.items() if name != "variations"}
    return {**flat, **(row.get("variations") or {})}


def _unrolled(row: dict[str, Any]) -> list[dict[str, Any]]:
    """A row for each place in this one's arrays."""
    arrays = {name: value for name, value in row.items() if isinstance(value, list)}
    return [{**row, **dict(zip(arrays, values))} for values in zip(*arrays.values())]
