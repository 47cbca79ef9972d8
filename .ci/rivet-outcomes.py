"""Checks what the pages' commands have left. check-rivet runs it in its folder, with the pages' tools."""

import re
import subprocess
import unittest
from pathlib import Path

import yoda

ALEPH = "/ALEPH_2004_I636645"
ATLAS = "/ATLAS_2019_I1768911/d27-x01-y01"
RIVET = "rivet -a ALEPH_2004_I636645 -d 0 -l Rivet=ERROR"


def shell(command: str, status: int = 0) -> str:
    """Returns the command's messages."""
    done = subprocess.run(["bash", "-o", "pipefail", "-c", command], capture_output=True, text=True)
    assert done.returncode == status, f"{command} exited {done.returncode}:\n{done.stderr}"
    return done.stderr


def charged_hadrons(file: str) -> float:
    return yoda.read(file)[f"{ALEPH}/d01-x01-y01"].bin(1).val()


def x_labels(folder: str) -> dict[str, str]:
    """Of the plots that were drawn."""
    scripts = {png.stem: png.with_suffix(".py").read_text() for png in Path(folder).glob("*/*.png")}
    return {name: re.findall("ax_xLabel = '(.*)'", text)[0].replace("\\\\", "\\") for name, text in scripts.items()}


class Events(unittest.TestCase):
    def test_rivet_draws_the_distributions_of_the_table(self) -> None:
        tables = [1, 54, 62, 70, 78, 86, 94, 102, 110, 118, 133, 141, 157, 165, 173, 180]
        self.assertEqual({f"d{table:02}-x01-y01" for table in tables}, set(x_labels("lep/plots")))
        self.assertEqual({"d54-x01-y01"}, set(x_labels("lep/both")))

    def test_rivet_gets_every_event_and_its_variations(self) -> None:
        for file, events in [("lep/lep.yoda", 5000), ("events/file.yoda", 2000), ("events/pipe.yoda", 2000)]:
            with self.subTest(file):
                found = yoda.read(file)
                self.assertAlmostEqual(events, found["/RAW/_EVTCOUNT"].numEntries(), delta=2)
                thrusts = [found[f"{ALEPH}/d54-x01-y01{weight}"] for weight in ["[MUR0.5_MUF1]", "", "[MUR2_MUF1]"]]
                self.assertEqual(3, len({tuple(thrust.vals()) for thrust in thrusts}))

    def test_the_multiplicities_are_those_of_the_pages(self) -> None:
        """Within 4 sigma, for a spread of 6.5 hadrons."""
        Path("on.cmnd").write_text("PartonLevel:FSR = on\nBeams:strictLHEFscale = off\n")
        said = shell(
            "cd writing-events; ./hadronise hadronise.cmnd events.cmnd ../on.cmnd"
            f" | {RIVET} -o ../on.yoda /dev/stdin"
        )

        self.assertAlmostEqual(20.70, charged_hadrons("lep/lep.yoda"), delta=0.37)
        self.assertAlmostEqual(20.35, charged_hadrons("lep/pythia.yoda"), delta=0.58)
        self.assertAlmostEqual(24.2, charged_hadrons("on.yoda"), delta=0.58)
        self.assertIn("radiate twice", said)

    def test_the_script_compares_all_fifteen_shapes_and_names_a_bad_file(self) -> None:
        """The noise of 5,000 events raises the mean distance over the page's 8.4%."""
        shell("cd lep; python compare.py lep.yoda >table.txt")
        rows = [float(line.split()[-1]) for line in Path("lep/table.txt").read_text().splitlines()[1:]]

        self.assertAlmostEqual(sum(rows[:15]) / 15, rows[15], delta=0.1)
        self.assertTrue(8 < rows[15] < 18, rows)
        self.assertTrue(Path("lep/ratios.png").is_file())
        for file, cause in [("none.yoda", "no file"), ("lep.yaml", "no YODA"), ("../yoda/limit.yoda", "no histograms")]:
            self.assertIn(cause, shell(f"cd lep; python compare.py {file}", 1))

    def test_the_driver_fails_on_bad_input_and_names_the_cause(self) -> None:
        shell("jetrecoil events lep/lep.yaml --count 100 --format lhe --out few.dat; python -m gzip few.dat")
        for source, settings, cause in [
            ("head -c 40000 few.dat", "", "cut short after"),
            ("head -n -1 few.dat", "", "cut short after 100 events"),
            ("head -c 9000 few.dat.gz", "", "cut short"),
            ("head -n 5 few.dat", "", "cut short before"),
            ("true", "", "No events came"),
            ("head writing-events/events.hepmc", "", "no Les Houches file"),
            ("true", "missing.cmnd", "Cannot read the settings in missing.cmnd"),
            ("true", "<(echo include = none.cmnd)", "or a file that they include"),
            ("true", "writing-events/events.cmnd", "Cannot open events.lhe.gz"),
        ]:
            with self.subTest(cause):
                self.assertIn(cause, shell(f"{source} | lep/hadronise lep/hadronise.cmnd {settings} >/dev/null", 1))
        self.assertIn("Cannot write", shell("lep/hadronise few.cmnd >/dev/full", 1))
        self.assertIn("100 of 100 events", shell("lep/hadronise few.cmnd >/dev/null"))


class Collisions(unittest.TestCase):
    EVENTS = "jetrecoil events lhc/lhc.yaml --set pdf=NNPDF23_lo_as_0130_qed"

    def test_rivet_draws_both_spectra_and_gets_the_variations(self) -> None:
        found = yoda.read("lhc/lhc.yoda")

        self.assertEqual({"d27-x01-y01", "d28-x01-y01"}, set(x_labels("lhc/plots")))
        self.assertGreater(found["/RAW/_EVTCOUNT"].numEntries(), 9990)
        self.assertEqual(3, len({tuple(found[f"{ATLAS}{end}"].vals()) for end in ["[MUR0.5_MUF1]", "", "[MUR2_MUF1]"]}))

    def test_the_spectrum_has_the_datas_share_under_10_gev(self) -> None:
        """That of the page's sample, within 4 sigma. The data have 0.431."""
        bins = yoda.read("lhc/lhc.yoda")[ATLAS].bins()

        self.assertAlmostEqual(0.418, sum(one.val() * one.xWidth() for one in bins if one.xMax() <= 10), delta=0.031)

    def test_pythia_hadronises_the_events_and_adds_no_parton_but_the_remnants(self) -> None:
        """Pythia's showers give their partons the statuses 41 to 59. The radiation of the boson's decay is wanted."""
        # Without these, the decay could add partons too: a Higgs boson's own, or a pair from a lepton's photon.
        Path("no-pairs.cmnd").write_text("25:mayDecay = off\nTimeShower:QEDshowerByGamma = off\n")
        higgs = "{kind: distributions, process: higgs, sqrtS: 13000, matching: nlo, cutoff: 1.5}"
        for source in [self.EVENTS, f"echo '{higgs}' | jetrecoil events -"]:
            with self.subTest(source):
                said = shell(
                    f"{source} --count 3000 --format lhe --out - |"
                    " lhc/hadronise lhc/hadronise.cmnd no-pairs.cmnd >hadrons.hepmc"
                )
                particles = [line.split() for line in Path("hadrons.hepmc").read_text().splitlines() if line.startswith("P ")]
                showered = {abs(int(one[3])) for one in particles if 41 <= int(one[-1]) <= 59}

                self.assertGreaterEqual(int(re.findall(r"(\d+) of 3000 events", said)[0]), 2998)
                self.assertLessEqual(showered, {13, 22})
                self.assertNotIn("twice", said)
        again = f"{self.EVENTS} --count 5 --format lhe --out - | lhc/hadronise lhc/hadronise.cmnd"
        self.assertIn("radiate twice", shell(f"{again} <(echo PartonLevel:ISR = on) >/dev/null"))

    def test_rivet_measures_the_same_leptons_in_our_own_hepmc_file(self) -> None:
        """Without photons and a primordial k_t, Pythia leaves them as they are."""
        rivet = "rivet -a ATLAS_2019_I1768911 -d 0 -l Rivet=ERROR /dev/stdin -o"
        Path("bare.cmnd").write_text("PartonLevel:FSR = off\nBeamRemnants:primordialKT = off\nHadronLevel:all = off\n")
        events = f"{self.EVENTS} --count 2000 --out -"

        shell(f"{events} | {rivet} partons.yoda")
        shell(f"{events} --format lhe | lhc/hadronise lhc/hadronise.cmnd bare.cmnd | {rivet} remnants.yoda")

        counts = [[one.numEntries() for one in yoda.read(f"{name}.yoda")[f"/RAW{ATLAS}"].bins()] for name in ["partons", "remnants"]]
        self.assertGreater(sum(counts[0]), 600)
        self.assertLess(sum(abs(a - b) for a, b in zip(*counts)), 10)


class Histograms(unittest.TestCase):
    def test_rivet_draws_them_with_labels(self) -> None:
        for folder in ["yoda/rivet-plots", "yoda/plots"]:
            self.assertEqual({"thrust": "$1-T$", "partons": "partons"}, x_labels(folder))

    def test_rivet_draws_a_limit_about_its_cut(self) -> None:
        shell("rivet-mkhtml yoda/limit/histograms.yoda -o limit-plots")

        self.assertEqual({"y23": r"$\ln(\sqrt{y_{23}})$ ${}-L$"}, x_labels("limit-plots"))
        self.assertIn("xLims = (-12.0, 0.0)", Path("limit-plots/JetRecoil/y23.py").read_text())

    def test_a_limits_edges_survive_yodas_programs(self) -> None:
        ours = "yoda/limit/histograms.yoda"
        shell(f"yodamerge -o merged.yoda {ours} yoda/limit.yoda")

        def edges(file: str) -> dict[str, list[float]]:
            return {path: list(histogram.xEdges()) for path, histogram in yoda.read(file).items()}

        self.assertLess(edges(ours)["/JetRecoil/jet-recoil/alphaS1E-07/lambda-0.42/y23"][0], -1e6)
        self.assertEqual(edges(ours), edges("yoda/limit.yoda"))
        self.assertEqual(edges(ours), edges("merged.yoda"))


unittest.main()
