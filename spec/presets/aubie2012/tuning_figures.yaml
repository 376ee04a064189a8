# The panels of Aubie, Sayegh & Faure (2012), Figures 3 and 9 to 12.
raster:
  kind: raster
  title: Dot raster
  caption: Each band holds the trials of one duration. The sound is shaded.
  of: dtn
  stimulus: [0 ms, duration]
tuning: {preset: aubie2012/tuning_curves}
