# The paper's fixed-order tests for H -> gg: recoil scans and jet-composition maps on the five built-in base events.
name: fixed-order-gg
kind: fixed-order
process: gg
showers: [jet-recoil, panlocal]
