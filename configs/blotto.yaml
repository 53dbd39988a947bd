# Colonel Blotto: 66 ways to spread 10 coins over 3 fields. These are the game's defaults.
game: blotto(coins=10,fields=3)
iterations: 80

population:
  shared: true          # the seats are alike, so one population plays both

network:
  hidden: [16]          # there is nothing to observe

oracle:
  updates: 40
  entropy: 0.1
