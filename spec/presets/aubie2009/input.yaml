# The cochlear nucleus of Aubie, Becker & Faure (2009), section 2.3.2.
size: 25
source:
  kind: onset_burst
  rate: rate
  duration: duration
  second_peak:
    value: (rate + 1000 Hz) / 2
    from: code
    printed: 500 Hz
    note: At 400 Hz the burst's second millisecond is 660 Hz in the authors' code, and 487 Hz in print.
