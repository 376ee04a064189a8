format: 1
extends: rothman2003/I-c
title: A type I-II cell under a current step
about: Intermediate, nearer to type I.

parameters:
  amplitude: 100 pA

populations:
  cell: {preset: rothman2003/I-II}

figures:
  voltage: {kind: traces, title: Membrane potential, variables: cell.V_m}
