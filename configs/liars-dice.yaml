# Liar's dice with one six-sided die each: 24,576 information states. These are the game's defaults.
game: liars-dice(dice=1,sides=6)
iterations: 96

oracle:
  updates: 100          # per response, so 96 x 2 x 100 x 4096 = 78.6M training episodes
  episodes: 4096

meta:
  episodes: 20000       # per entry of the payoff table
