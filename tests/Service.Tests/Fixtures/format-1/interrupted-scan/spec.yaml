{alphaS: [0.0056, 0.0112], multiplicity: {alphaS: 0.003125}, events: 1e4}
