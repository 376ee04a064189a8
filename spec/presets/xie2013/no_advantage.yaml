# A claim that one d′ is no larger than another.
preset: xie2013/advantage
above: null
below: 1.2
