# The latency slope of Aubie, Sayegh & Faure (2012), Figure 5: 0 follows the onset, 1 the offset.
kind: slope
title: Latency slope
measure: latency
over: duration
where: {measure: probability, at_least: 0.25}
