# Every test of NLL accuracy for one shower, and one verdict. About a minute on two cores.
name: report
kind: report
showers: jet-antenna
