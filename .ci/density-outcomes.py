"""What check-densities checks, with conda-forge's LHAPDF and Pythia. The grids are those that come with Pythia."""

import json
import math
import os
import random
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import lhapdf
import pythia8

GRIDS = Path(sys.prefix, "share/Pythia8/pdfdata")
DOTNET = os.environ["DOTNET"]
BENCH = [DOTNET, "benchmarks/bin/Debug/net10.0/JetRecoil.Benchmarks.dll"]
JETRECOIL = [DOTNET, "src/Cli/bin/Debug/net10.0/jetrecoil.dll"]
FLAVOURS = [-5, -4, -3, -2, -1, 1, 2, 3, 4, 5, 21]


def axes(text: str) -> tuple[list[float], list[float], list[int]]:
    """x, Q and the flavours."""
    blocks = [block.strip().splitlines() for block in text.split("---")[1:] if block.strip()]
    scales = [float(q) for block in blocks for q in block[1].split()]
    return [float(x) for x in blocks[0][0].split()], scales, [int(flavour) for flavour in blocks[0][2].split()]


def uneven_grid() -> str:
    """Random values, which jump between blocks. One block has only two scales, and one has three."""
    dice = random.Random(2)
    xs = sorted(dice.random() ** 8 for _ in range(20)) + [1]
    lines = ["Format: lhagrid1", "---"]
    for scales in [[1, 1.3], [1.3, 2, 4.75], [4.75, 6, 20, 25, 1000]]:
        rows = [xs, scales, FLAVOURS] + [[dice.uniform(-1, 3) for _ in FLAVOURS] for _ in xs for _ in scales]
        lines += [" ".join(map(str, row)) for row in rows] + ["---"]
    return "\n".join(lines) + "\n"


class Densities(unittest.TestCase):
    def test_the_interpolation_is_lhapdfs(self) -> None:
        texts = {file.name: file.read_text() for file in sorted(GRIDS.glob("NNPDF*_0000.dat"))}
        self.assertGreaterEqual(len(texts), 10)
        lhapdf.setVerbosity(0)
        for index, (name, text) in enumerate({**texts, "uneven": uneven_grid()}.items()):
            with self.subTest(name), tempfile.TemporaryDirectory() as folder:
                worst = self.largest_difference(Path(folder, f"set{index}"), text)
                print(f"{name}: the largest relative difference is {worst:.1e}")
                self.assertLess(worst, 1e-5)

    def largest_difference(self, folder: Path, text: str) -> float:
        xs, qs, flavours = axes(text)
        folder.mkdir()
        file = folder / f"{folder.name}_0000.dat"
        file.write_text(text)
        (folder / f"{folder.name}.info").write_text(
            f"Format: lhagrid1\nNumMembers: 1\nFlavors: {flavours}\nXMin: {xs[0]}\nXMax: 1\nQMin: {qs[0]}\n"
            f"QMax: {qs[-1]}\nAlphaS_Type: analytic\nAlphaS_OrderQCD: 1\nAlphaS_Lambda5: 0.2\nDataVersion: 1\n"
        )
        lhapdf.pathsPrepend(str(folder.parent))
        pdf = lhapdf.mkPDF(folder.name, 0)
        dice = random.Random(1)

        def near(edges: list[float]) -> float:
            """Every interval is as likely, and one point in ten is a knot."""
            i = dice.randrange(len(edges) - 1)
            return edges[i] if dice.random() < 0.1 else edges[i] + dice.random() * (edges[i + 1] - edges[i])

        points = [(dice.choice(FLAVOURS), near(xs), near(qs)) for _ in range(50_000)]
        asked = "".join(f"{flavour} {x!r} {q!r}\n" for flavour, x, q in points)
        ours = subprocess.run([*BENCH, "grid", file], input=asked, text=True, stdout=subprocess.PIPE, check=True)

        # Where a density vanishes, both leave only the rounding of their larger terms.
        return max(
            abs(float(value) - pdf.xfxQ(*point)) / max(abs(pdf.xfxQ(*point)), 1e-9)
            for value, point in zip(ours.stdout.split(), points, strict=True)
        )


class CrossSections(unittest.TestCase):
    """Pythia gets our densities, and our couplings as far as it can take them. Its error must be under 0.25%."""

    GRID = GRIDS / "NNPDF31_lo_as_0118_0000.dat"

    def check(self, fields: str, settings: list[str]) -> None:
        with tempfile.TemporaryDirectory() as folder:
            spec = f"{{kind: distributions, sqrtS: 13000, pdf: '{self.GRID}', cutoff: 2, events: 100, {fields}}}"
            subprocess.run(
                [*JETRECOIL, "run", "-", "--out", folder], input=spec, text=True, capture_output=True, check=True
            )
            ours = json.loads(Path(folder, "summary.json").read_text())["crossSection"]
        pythia = pythia8.Pythia("", False)
        common = ["Print:quiet = on", "Beams:eCM = 13000", "PartonLevel:all = off", f"PDF:pSet = LHAGrid1:{self.GRID}"]
        couplings = ["SigmaProcess:alphaEMorder = -1", f"StandardModel:alphaEMmZ force= {1 / 128.9}"]
        for setting in [*common, *couplings, *settings]:
            self.assertTrue(pythia.readString(setting), setting)
        self.assertTrue(pythia.init())
        for _ in range(100_000):
            pythia.next()
        theirs, error = 1e9 * pythia.infoPython().sigmaGen(), 1e9 * pythia.infoPython().sigmaErr()

        print(f"{fields}: {ours:.5g} pb, and Pythia has {theirs:.5g} +- {error:.2g} pb")
        self.assertLess(error / theirs, 0.0025)
        self.assertAlmostEqual(1, ours / theirs, delta=0.01)

    def test_lepton_pairs(self) -> None:
        """Pythia's width grows with the mass, and ours is fixed."""
        settings = ["WeakSingleBoson:ffbar2gmZ = on", "23:onMode = off", "23:onIfAny = 13"]
        settings += ["StandardModel:sin2thetaW = 0.2315", "StandardModel:sin2thetaWbar = 0.2315"]
        settings += ["23:m0 = 91.1876", "23:mWidth = 2.4952", "23:doForceWidth = on"]
        for least, most in [(66, 116), (20, 60), (200, 2000)]:
            with self.subTest(least):
                window = [f"PhaseSpace:mHatMin = {least}", f"PhaseSpace:mHatMax = {most}"]
                self.check(f"process: drell-yan, mass: {{min: {least}, max: {most}}}", settings + window)

    def test_higgs_bosons(self) -> None:
        """Only a very heavy top quark is left in the loop. Pythia's G_F is pi alpha/(sqrt(2) sin^2 theta_W M_W^2)."""
        sine2 = math.pi / (128.9 * math.sqrt(2) * 1.1663788e-5 * 80.385**2)
        settings = ["HiggsSM:gg2H = on", "HiggsSM:NLOWidths = off", "25:m0 = 125", "24:m0 = 80.385"]
        settings += ["6:m0 = 1e4", "Higgs:runningLoopMass = off", *(f"{quark}:m0 = 1e-3" for quark in [3, 4, 5])]
        settings += [f"StandardModel:sin2thetaW = {sine2}", "SigmaProcess:alphaSorder = 0"]

        # By default Pythia cuts the resonance off at 50 widths, and loses 0.6% of it.
        settings += ["Higgs:clipWings = off"]
        self.check("process: higgs, alphaS: 0.1127", [*settings, "SigmaProcess:alphaSvalue = 0.1127"])


unittest.main()
