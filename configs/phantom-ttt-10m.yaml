# Phantom Tic-Tac-Toe within 10 million steps, those of the payoff table included.
game: phantom-ttt
method: diverse-psro
iterations: 20

oracle:
  updates: 72
  episodes: 390
  epochs: 2
  minibatches: 4
  finalEntropyFraction: 0.3
  entropyDecayIterations: 30    # so short a run is least exploitable if it keeps exploring

meta:
  maxEpisodeRatio: 0.07

league:
  exploiterShare: 0             # in so short a run they find nothing
