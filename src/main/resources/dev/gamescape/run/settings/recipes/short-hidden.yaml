# A few decisions with hidden moves and a payoff at the end, as in Phantom Tic-Tac-Toe: regularised self-play.
iterations: 74
size.runSteps: 240e6
size.batchSteps: 32768            # most rows of so large a batch are equal, and are computed once
size.choices: 5.5

network.kind: auto
network.hidden: [128, 128]        # twice the width, at this learning rate, ended twice as exploitable

oracle.selfPlay: 0.8
oracle.replaceEpisodes: false     # episodes are about equally long
oracle.epochs: 1
oracle.minibatches: 8
oracle.learningRate: 0.003
oracle.valueWeight: 1
oracle.gaeLambda: 0.8
oracle.magnetWeight: 0.4          # without it, self-play cycles
oracle.entropy: 0.08
oracle.finalEntropyFraction: 0.35 # a learner that explores little forgets the states that it seldom meets
oracle.weightAveraging: 0.9       # the mean of the weights is free of most of their noise

meta.episodes: 2000
meta.maxEpisodeRatio: 0.1

when:
  zeroSum:
    meta.solver: logit
    league.exploiterShare: 0.3
  image:                          # convolutions cost far more a step
    network.hidden: [128]
    size.runSteps: 20e6
  shortRun:                       # a second pass pays where steps are few and noisy
    size.batchSteps: 8192
    oracle.epochs: 2
    oracle.minibatches: 4
  gpu:                            # the calls for a batch take tens of milliseconds, however few its rows are
    size.runSteps: 1.55e9
    size.batchSteps: 131072
    oracle.minibatches: 4
  longRun:
    oracle.learningRate: 0.0012
    oracle.finalEntropyFraction: 0.075
  python:
    iterations: 8
    size.runSteps: 3.4e6
    size.batchSteps: 4096
    oracle.epochs: 2
    oracle.minibatches: 4
