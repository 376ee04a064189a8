format: 1
extends: aubie2012/default
title: The default duration-tuned neuron with the bat's 1 ms rule
about: >
  The starting point of a fit. As in the bat model of Aubie, Sayegh & Faure (2012), a sound of
  1 ms drives inhibition but no excitation.

trials: 10

currents:
  onset: {amplitude: 100 pA if duration > 1 ms else 0 pA}
  offset: {amplitude: 100 pA if duration > 1 ms else 0 pA}
