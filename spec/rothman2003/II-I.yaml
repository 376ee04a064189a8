format: 1
extends: rothman2003/I-c
title: A type II-I cell under a current step
about: Intermediate, nearer to type II.

parameters:
  amplitude: 100 pA

populations:
  cell: {preset: rothman2003/II-I}

figures:
  voltage: {kind: traces, title: Membrane potential, variables: cell.V_m}
