# Spin correlations at the limit: a₂/a₀ of the angle between two collinear splittings. It takes under a CPU minute.
name: spin
kind: limit
spin: true
observables: [spin-all, spin-gg, spin-qq]
