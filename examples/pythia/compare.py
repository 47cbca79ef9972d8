"""Compares Rivet's histograms with ALEPH's event shapes, or with the Z bosons of ATLAS or CMS.

It prints the mean of |ratio - 1| in per cent, and draws the ratios in ratios.png.

Usage: python compare.py first.yoda [second.yoda ...]
"""

import sys
from dataclasses import dataclass
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
import rivet
import yoda
from numpy.typing import NDArray

VARIATIONS = ["[MUR0.5_MUF1]", "[MUR2_MUF1]"]
COLOURS = ["#0072B2", "#D55E00", "#009E73", "#CC79A7"]
LINES = ["-", "--", "-.", ":"]

Values = NDArray[np.float64]
Histograms = dict[str, yoda.AnalysisObject]


@dataclass
class Panel:
    """One distribution. Each of its rows counts the bins whose middles lie between two values."""

    table: int
    axis: str
    rows: dict[str, tuple[float, float]]


@dataclass
class Study:
    analysis: str
    data: str
    panels: list[Panel]
    columns: int = 1
    least_share: float = 0  # A bin counts if it holds this share of the data's events.
    ratios: tuple[float, float] = (0.6, 1.4)

    def path(self, table: int) -> str:
        return f"/{self.analysis}/d{table:02}-x01-y01"


def shape(table: int, name: str, axis: str = "") -> Panel:
    return Panel(table, axis or name, {name: (-np.inf, np.inf)})


def z_boson(pt: int, phi: int) -> list[Panel]:
    return [
        Panel(pt, "$p_t$ of the lepton pair [GeV]", {"pt under 30": (0, 30), "pt 30 to 200": (30, 200)}),
        Panel(phi, r"$\phi^*$", {"phi* under 0.3": (0, 0.3), "phi* 0.3 to 2": (0.3, 2)}),
    ]


SHAPES = [
    shape(54, "thrust", "thrust $T$"),
    shape(86, "C", "$C$"),
    shape(70, "BT", "$B_T$"),
    shape(78, "BW", "$B_W$"),
    shape(62, "heavy-jet mass"),
    shape(110, "mass difference"),
    shape(94, "major", "thrust major"),
    shape(102, "minor", "ln of thrust minor"),
    shape(133, "oblateness"),
    shape(141, "sphericity"),
    shape(118, "aplanarity"),
    shape(157, "y23", r"$-\ln y_{23}$"),
    shape(165, "y34", r"$-\ln y_{34}$"),
    shape(173, "y45", r"$-\ln y_{45}$"),
    shape(180, "y56", r"$-\ln y_{56}$"),
]
ALEPH = Study("ALEPH_2004_I636645", "ALEPH's data at 91.2 GeV", SHAPES, 3, least_share=1 / 600, ratios=(0.1, 1.9))
ATLAS = Study("ATLAS_2019_I1768911", "ATLAS's data at 13 TeV", z_boson(27, 28))
CMS = Study("CMS_2019_I1753680", "CMS's data at 13 TeV", z_boson(30, 31))


def values(histogram: yoda.AnalysisObject) -> Values:
    return np.array([entry.val() for entry in histogram.bins()])


def errors(histogram: yoda.AnalysisObject) -> Values:
    return np.array([entry.totalErrAvg() for entry in histogram.bins()])


def read(file: str) -> Histograms:
    if not Path(file).is_file():
        sys.exit(f"There is no file {file}.")
    try:
        return dict(yoda.read(file))
    except (yoda.ReadError, yoda.UserError) as error:
        sys.exit(f"{file} is no YODA file: {error}")


def study_of(samples: dict[str, Histograms]) -> Study:
    """The first that all samples have."""
    studies = [ALEPH, ATLAS, CMS]
    for file, sample in samples.items():
        wanted = " or ".join(study.analysis for study in studies)
        paths = {study.analysis: [study.path(panel.table) for panel in study.panels] for study in studies}
        studies = [
            one for one in studies if all(key in sample and values(sample[key]).any() for key in paths[one.analysis])
        ]
        if not studies:
            sys.exit(f"{file} has no histograms of {wanted}, at the energy of the data.")
    return studies[0]


def draw(axes: plt.Axes, edges: Values, index: int, file: str, ratios: list[Values]) -> None:
    """Only the first sample gets a band for its variations."""
    name, colour = Path(file).stem.replace("$", r"\$"), COLOURS[index % len(COLOURS)]
    axes.stairs(ratios[0], edges, baseline=None, color=colour, linestyle=LINES[index % len(LINES)], label=name)
    if len(ratios) > 1 and index == 0:
        low, high, label = np.min(ratios, axis=0), np.max(ratios, axis=0), "its scale halved and doubled"
        axes.stairs(high, edges, baseline=low, fill=True, color=colour, alpha=0.2, label=label)


def compare(
    study: Study, panel: Panel, data: yoda.AnalysisObject, samples: dict[str, Histograms], axes: plt.Axes
) -> dict[str, list[float]]:
    """Draws one panel. Returns its rows, with a number for each sample."""
    edges = np.array(data.xEdges())
    middles = (edges[:-1] + edges[1:]) / 2
    filled = values(data) * np.diff(edges) >= study.least_share
    counted = {name: filled & (low < middles) & (middles < high) for name, (low, high) in panel.rows.items()}
    measured = np.where(filled, values(data), np.nan)
    error = errors(data) / measured
    axes.stairs(1 + error, edges, baseline=1 - error, fill=True, color="0.85", label="the data's error")
    axes.axhline(1, color="0.3", linewidth=0.6)
    rows: dict[str, list[float]] = {name: [] for name in counted}
    for index, (file, sample) in enumerate(samples.items()):
        keys = [key for end in ["", *VARIATIONS] if (key := study.path(panel.table) + end) in sample]
        ratios = [values(sample[key]) / measured for key in keys]
        draw(axes, edges, index, file, ratios)
        for name, bins in counted.items():
            rows[name].append(100 * float(np.abs(ratios[0][bins] - 1).mean()))
            if study is not ALEPH:
                # What noise alone would give, if the prediction were exact.
                noise = np.sqrt(2 / np.pi) * errors(sample[keys[0]])[bins] / measured[bins]
                rows.setdefault(f"{name}: noise", []).append(100 * float(noise.mean()))
    shown = np.any(list(counted.values()), axis=0)
    axes.set(xlabel=panel.axis, ylim=study.ratios, xscale="linear" if study is ALEPH else "log")
    axes.set_xlim(edges[:-1][shown][0] or (0 if study is ALEPH else edges[1] / 2), edges[1:][shown][-1])
    return rows


def print_row(name: str, numbers: list[float], digits: int = 1) -> None:
    print(f"{name:22}" + "".join(f"{number:18.{digits}f}" for number in numbers))


def main(files: list[str]) -> None:
    samples = {file: read(file) for file in files}
    study = study_of(samples)
    data = yoda.read(rivet.findAnalysisRefFile(f"{study.analysis}.yoda"))
    size = (11, 12) if study is ALEPH else (9, 7)
    figure, grid = plt.subplots(
        len(study.panels) // study.columns, study.columns, figsize=size, sharey=True, layout="constrained"
    )
    rows: dict[str, list[float]] = {}
    for panel, axes in zip(study.panels, grid.flat):
        rows |= compare(study, panel, data[f"/REF{study.path(panel.table)}"], samples, axes)

    print(" " * 22 + "".join(f" {file:>17}" for file in samples))
    for name, row in rows.items():
        print_row(name, row)
    if study is ALEPH:
        print_row("mean", list(np.mean(list(rows.values()), axis=0)))
        print_row("charged hadrons", [values(sample[study.path(1)])[0] for sample in samples.values()], digits=2)

    figure.supylabel(f"ratio to {study.data}")
    figure.legend(*grid.flat[0].get_legend_handles_labels(), loc="outside upper center", ncols=3, frameon=False)
    figure.savefig("ratios.png", dpi=100)


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    main(sys.argv[1:])
