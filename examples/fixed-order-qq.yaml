# The paper's fixed-order tests: recoil scans and jet-composition maps on the five built-in base events.
name: fixed-order-qq
kind: fixed-order
process: qq
showers: [jet-recoil, panlocal]
