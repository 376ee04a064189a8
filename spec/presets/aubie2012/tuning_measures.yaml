# Summaries of a duration tuning curve, as in Aubie, Sayegh & Faure (2012). They need the measures
# count and latency, and a population called dtn.
probability: {kind: spike_probability, of: dtn}
best_duration: {kind: best_duration, measure: count}
bandwidth: {kind: bandwidth, measure: count, threshold: 0.5}
response_class: {kind: response_class, measure: count}
latency_slope: {preset: aubie2012/latency_slope}
