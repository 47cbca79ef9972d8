"""Compares Rivet's histograms with ALEPH's event shapes at 91.2 GeV. It prints a table, and draws ratios.png.

Usage: python compare.py lep.yoda [pythia.yoda ...]
"""

import sys
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
import rivet
import yoda
from numpy.typing import NDArray

ANALYSIS = "ALEPH_2004_I636645"
VARIATIONS = ["[MUR0.5_MUF1]", "[MUR2_MUF1]"]
COLOURS = ["#0072B2", "#D55E00", "#009E73", "#CC79A7"]

# A bin counts if it holds this share of the data's events.
LEAST_SHARE = 1 / 600

# By the number of their table in the analysis: the name, and the axis.
SHAPES = {
    54: ("thrust", "thrust $T$"),
    86: ("C", "$C$"),
    70: ("BT", "$B_T$"),
    78: ("BW", "$B_W$"),
    62: ("heavy-jet mass", "heavy-jet mass"),
    110: ("mass difference", "mass difference"),
    94: ("major", "thrust major"),
    102: ("minor", "ln of thrust minor"),
    133: ("oblateness", "oblateness"),
    141: ("sphericity", "sphericity"),
    118: ("aplanarity", "aplanarity"),
    157: ("y23", r"$-\ln y_{23}$"),
    165: ("y34", r"$-\ln y_{34}$"),
    173: ("y45", r"$-\ln y_{45}$"),
    180: ("y56", r"$-\ln y_{56}$"),
}

Values = NDArray[np.float64]
Histograms = dict[str, yoda.AnalysisObject]


def path(table: int) -> str:
    return f"/{ANALYSIS}/d{table:02}-x01-y01"


def values(histogram: yoda.AnalysisObject) -> Values:
    return np.array([entry.val() for entry in histogram.bins()])


def read(file: str) -> Histograms:
    if not Path(file).is_file():
        sys.exit(f"There is no file {file}.")
    try:
        histograms = dict(yoda.read(file))
    except (yoda.ReadError, yoda.UserError) as error:
        sys.exit(f"{file} is no YODA file: {error}")
    if not all(path(table) in histograms and values(histograms[path(table)]).any() for table in [1, *SHAPES]):
        sys.exit(f"{file} has no histograms of {ANALYSIS} at 91.2 GeV.")
    return histograms


def compare(table: int, data: yoda.AnalysisObject, samples: dict[str, Histograms], axes: plt.Axes) -> list[float]:
    """Draws one panel. Returns each sample's mean |ratio - 1|, in per cent."""
    edges = np.array(data.xEdges())
    counted = values(data) * np.diff(edges) >= LEAST_SHARE
    measured = np.where(counted, values(data), np.nan)
    error = np.array([entry.totalErrAvg() for entry in data.bins()]) / measured
    axes.stairs(1 + error, edges, baseline=1 - error, fill=True, color="0.85", label="ALEPH's error")
    axes.axhline(1, color="0.3", linewidth=0.6)
    distances = []
    for index, (file, sample) in enumerate(samples.items()):
        name = Path(file).stem.replace("$", r"\$")
        colour = COLOURS[index % len(COLOURS)]
        ratios = [values(sample[key]) / measured for end in ["", *VARIATIONS] if (key := path(table) + end) in sample]
        axes.stairs(ratios[0], edges, baseline=None, color=colour, linestyle="--" if index else "-", label=name)
        if len(ratios) > 1:
            low, high, label = np.min(ratios, axis=0), np.max(ratios, axis=0), "its scale halved and doubled"
            axes.stairs(high, edges, baseline=low, fill=True, color=colour, alpha=0.2, label=label)
        distances.append(100 * float(np.abs(ratios[0][counted] - 1).mean()))
    limits = (edges[:-1][counted][0], edges[1:][counted][-1])
    axes.set(xlabel=SHAPES[table][1], xlim=limits, ylim=(0.1, 1.9))
    return distances


def print_row(name: str, numbers: list[float], digits: int = 1) -> None:
    print(f"{name:16}" + "".join(f"{number:14.{digits}f}" for number in numbers))


def main(files: list[str]) -> None:
    samples = {file: read(file) for file in files}
    data = yoda.read(rivet.findAnalysisRefFile(f"{ANALYSIS}.yoda"))
    figure, panels = plt.subplots(5, 3, figsize=(11, 12), sharey=True, layout="constrained")
    rows = [compare(table, data[f"/REF{path(table)}"], samples, axes) for table, axes in zip(SHAPES, panels.flat)]

    print(" " * 16 + "".join(f" {file:>13}" for file in samples))
    for (name, _), row in zip(SHAPES.values(), rows):
        print_row(name, row)
    print_row("mean", list(np.mean(rows, axis=0)))
    print_row("charged hadrons", [values(sample[path(1)])[0] for sample in samples.values()], digits=2)

    figure.supylabel("ratio to ALEPH's data at 91.2 GeV")
    figure.legend(*panels[0, 0].get_legend_handles_labels(), loc="outside upper center", ncols=4, frameon=False)
    figure.savefig("ratios.png", dpi=100)


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    main(sys.argv[1:])
