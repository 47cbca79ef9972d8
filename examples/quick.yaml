# Jet recoil is NLL accurate. PanLocal with k_t
# ordering is not: it misses y23 and M0 by 4%.
# Small couplings are nearer the limit, and cheaper.
name: quick
process: qq
showers: [jet-recoil, panlocal]
observables: [y23, BT, BW, FC1, S0, M0]
alphaS: [0.0015, 0.003, 0.0045, 0.006, 0.0075]
lambda: -0.42
events: 8e5
seed: 1
