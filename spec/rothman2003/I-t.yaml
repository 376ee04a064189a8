format: 1
extends: rothman2003/I-c
title: A type I-t cell under a current step
about: Regular firing, with a transient potassium current.

populations:
  cell: {preset: rothman2003/I-t}

figures:
  voltage: {kind: traces, title: Membrane potential, variables: cell.V_m}
