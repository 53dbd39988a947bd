# Regularised self-play on Phantom Tic-Tac-Toe within 10 million steps: the baseline for phantom-ttt-10m.yaml.
game: phantom-ttt
method: mmd
iterations: 20

oracle:
  updates: 76                   # the steps that PSRO spends on its table go into training
  episodes: 390
  epochs: 2
  minibatches: 4
  finalEntropyFraction: 0.3
  entropyDecayIterations: 30
