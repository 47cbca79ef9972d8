"""Times Pythia's default shower for Z bosons at 13 TeV, with no further collisions and no hadrons.

For each line on standard input it makes some events, and prints the microseconds that one took. `bench collider` runs it.
"""

import sys
import time

import pythia8

EVENTS = 3000

pythia = pythia8.Pythia("", False)
for setting in [
    "Print:quiet = on",
    "Beams:eCM = 13000",
    "WeakSingleBoson:ffbar2gmZ = on",
    "23:onMode = off",
    "23:onIfAny = 13",
    "PhaseSpace:mHatMin = 66",
    "PhaseSpace:mHatMax = 116",
    "PartonLevel:MPI = off",
    "HadronLevel:all = off",
]:
    pythia.readString(setting)
if not pythia.init():
    sys.exit("Pythia cannot start.")
for _ in sys.stdin:
    start = time.perf_counter()
    for _ in range(EVENTS):
        pythia.next()
    print(1e6 * (time.perf_counter() - start) / EVENTS, flush=True)
