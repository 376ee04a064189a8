# A claim that one d′ is larger than another.
above: 1.2
tolerance: Two standard errors of a ratio of two d′, each from 25 bins in 4 networks, are about 20 %.
