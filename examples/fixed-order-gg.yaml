# The paper's fixed-order tests for H -> gg. They add one gluon to each of five given events,
# and check which partons recoil, and by how much. Then comes the test of separated emissions, on random events.
name: fixed-order-gg
kind: fixed-order
process: gg
showers: [jet-recoil, panlocal]
