# The report card of one of this plug-in's showers. Its observable is for kind: limit, scan or distributions.
name: my-jets
kind: report
showers: my-jets
