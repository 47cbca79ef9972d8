# The verdict at alphaS = 1e-6, in seconds. Jet recoil is NLL accurate.
# PanLocal with k_t ordering is not: it misses y23 and M0 by 4%.
name: limit
kind: limit
process: qq
showers: [jet-recoil, panlocal]
observables: [y23, M0, thrust, C, rho]
precision: 0.003
seed: 1
