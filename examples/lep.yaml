# Events for LEP 1, to be hadronised. docs/lep.md has the steps, and the string parameters that go with this cutoff.
# jetrecoil events lep.yaml --out lep.lhe.gz
name: lep
kind: distributions
showers: jet-recoil
colour: segment
matching: four-partons
variations: true
energy: 91.2 # GeV
alphaS: 0.118
cutoff: 1.5 # GeV; chosen on ALEPH's thrust, thrust minor and charged multiplicity
events: 5e5
