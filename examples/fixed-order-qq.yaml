# The paper's fixed-order tests for a quark pair. They add one gluon to each of five given events,
# and check which partons recoil, and by how much. Then comes the test of separated emissions, on random events.
name: fixed-order-qq
kind: fixed-order
process: qq
showers: [jet-recoil, panlocal]
