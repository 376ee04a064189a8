# The recurrent connections of Yuan, Khouri, Grothe & Leibold (2014).
target: cells
connect:
  probability:
    value: connectivity
    from: code
    printed: each cell is connected to 50 others
    note: Each pair is drawn by itself, so 50 is the mean.
  self_connections: false
drawn_per: [network]
delay: 1 ms
