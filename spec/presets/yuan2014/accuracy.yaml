# The read-out of Yuan, Khouri, Grothe & Leibold (2014), Linear Classifier.
kind: gap_accuracy
of: cells
window: [latency, latency + 30 ms]
cost: {value: 1, from: assumed, note: "The paper gives no C; this is LIBSVM's default."}
