# Goofspiel with hidden bids. These are the game's defaults.
# From 7 cards on it is too large for a tree: it is then played in batches, and evaluate estimates NashConv.
game: goofspiel(cards=5)
iterations: 60

population:
  shared: true          # the seats are alike, so one population plays both
