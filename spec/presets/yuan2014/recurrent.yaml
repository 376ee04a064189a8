# The recurrent connections of Yuan, Khouri, Grothe & Leibold (2014).
target: cells
connect: {self_connections: false}
drawn_per: [network]
delay: 1 ms
