# A game that fits in a tree, such as Leduc poker: a separate PPO response in each iteration.
iterations: 54
meta.maxEpisodeRatio: 0.9
meta.averaging: 0.33

when:
  zeroSum:
    meta.solver: logit            # a Nash equilibrium would fit the table's noise
    meta.maxEpisodeRatio: 0.65    # with the mixture's fit, the table plays fewer episodes than the responses
  manyPlayers:                    # learners that train together get much further than separate ones
    iterations: 30
    oracle.selfPlay: 0.8
    oracle.learningRate: 0.005
    oracle.valueWeight: 1
    oracle.magnetWeight: 0.3
    oracle.entropy: 0.15
    oracle.finalEntropyFraction: 0.3
    oracle.entropyDecayIterations: 30
  goofspiel:
    iterations: 60
  liars-dice:
    iterations: 96
    oracle.episodes: 4096
    meta.episodes: 20000
