# Phantom Tic-Tac-Toe within 10 million steps, those of the payoff table included.
game: phantom-ttt
method: diverse-psro
iterations: 10

oracle:
  updates: 142
  episodes: 390
  entropyDecayIterations: 10
  finalEntropyFraction: 0.7     # so short a run is least exploitable if it keeps exploring

meta:
  maxEpisodeRatio: 0.07
