# Every test of NLL accuracy for one shower, and one verdict. About ten seconds on two cores.
name: report
kind: report
showers: jet-antenna
