format: 1
extends: rothman2003/I-c
title: A type II cell under a current step
about: One spike at onset, as in a bushy cell.

parameters:
  amplitude: 300 pA

populations:
  cell: {preset: rothman2003/II}

figures:
  voltage: {kind: traces, title: Membrane potential, variables: cell.V_m}
