# Z bosons at the LHC, to be hadronised. docs/lhc.md has the steps, and the settings for Pythia that go with this spec.
# jetrecoil events lhc.yaml --set pdf=NNPDF23_lo_as_0130_qed --out lhc.lhe.gz
name: lhc
kind: distributions
process: drell-yan
sqrtS: 13000 # GeV
mass: {min: 66, max: 116} # GeV, of the lepton pair
pdf: toy # It needs nothing installed. To compare with data, name an LHAPDF set.
showers: jet-recoil
colour: segment
matching: nlo
variations: true
alphaS: 0.118
cutoff: 1.5 # GeV; chosen on LEP's data
events: 1e6
