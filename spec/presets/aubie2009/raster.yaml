# A band of trials for each duration.
kind: raster
caption: Each band holds the trials of one duration. The sound is shaded.
of: dtn
stimulus: [0 ms, duration]
