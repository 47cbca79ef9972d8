"""From a spec to a figure in your own style: 1 − T at the Z pole for three showers, with a scale band.

Start a gateway with `jetrecoil serve`, or name one in JETRECOIL_SERVER. Then: python thrust.py [FIGURE]
"""

import sys

import matplotlib.pyplot as plt
import numpy as np

import jetrecoil

BLUE, RED, GREEN = "#0072B2", "#D55E00", "#009E73"

# Each shower's name in the legend, its colour and its dashes. The first is the one that the others are divided by.
SHOWERS = {
    "jet-recoil": ("Jet recoil", BLUE, "solid"),
    "panglobal": ("PanGlobal", RED, "dashed"),
    "dipole": ("Dipole", GREEN, "dotted"),
}

spec = {
    "name": "Thrust at the Z pole",
    "kind": "distributions",
    "showers": list(SHOWERS),
    "matching": "nlo",
    "variations": True,
    "observables": ["thrust"],
    "bins": {"thrust": np.linspace(0, 0.32, 17)},
    "events": 50_000,
}
results = jetrecoil.Client().submit(spec).wait().fetch()
print(results.means)

plt.rcParams.update({"font.family": "serif", "font.size": 8, "mathtext.fontset": "dejavuserif"})
figure, (main, ratio) = plt.subplots(
    2, sharex=True, figsize=(3.4, 3.6), gridspec_kw={"height_ratios": [3, 1]}, constrained_layout=True
)

baseline = results.histogram("thrust", "jet-recoil").density()
axis = baseline.axes[0]
low, high = baseline.band()
for panel, unit in (main, np.ones(len(axis))), (ratio, baseline.values()):
    for shower, (label, colour, dashes) in SHOWERS.items():
        thrust = results.histogram("thrust", shower).density()
        values = thrust.values() / unit
        panel.stairs(values, axis.edges, baseline=None, color=colour, linestyle=dashes, linewidth=1.1, label=label)
        panel.errorbar(axis.centers, values, thrust.errors() / unit, fmt="none", color=colour, elinewidth=0.6)
    panel.stairs(high / unit, axis.edges, baseline=low / unit, fill=True, color=BLUE, alpha=0.2, label="Scale band")
    panel.tick_params(which="both", direction="in", top=True, right=True)

setting = rf"$Q$ = {results.spec['energy']} GeV, $\alpha_s$ = {baseline.alpha_s}"
main.text(0.05, 0.06, f"$e^+e^- \\to q\\bar q$, parton level\n{setting}", transform=main.transAxes)
main.set(yscale="log", ylabel=r"$(1/\sigma)\; d\sigma/d(1-T)$", ylim=(0.05, 40))
main.legend(frameon=False)
ratio.set(xlabel="$1-T$", ylabel="Ratio", xlim=(axis.edges[0], axis.edges[-1]), ylim=(0.5, 1.5))
figure.savefig(sys.argv[1] if len(sys.argv) > 1 else "thrust.pdf", dpi=250)
