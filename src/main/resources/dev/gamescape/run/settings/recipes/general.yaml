# Rewards along the way, as in a repeated game or a cooperative task: discounted returns, and lighter regularisers.
iterations: 30
size.runSteps: 31e6
size.batchSteps: 8192
size.choices: 5.5

network.kind: auto
network.hidden: [128, 128]

oracle.selfPlay: 0.8
oracle.epochs: 2
oracle.minibatches: 4
oracle.learningRate: 0.002
oracle.gamma: 0.99
oracle.valueWeight: 1
oracle.gaeLambda: 0.5             # an action's worth shows soon
oracle.magnetWeight: 0.15
oracle.entropy: 0.05
oracle.finalEntropyFraction: 0.3

meta.episodes: 2000
meta.maxEpisodeRatio: 0.1

when:
  zeroSum:
    meta.solver: logit
    league.exploiterShare: 0.3
  fewFeatures:                    # a narrow network's extra steps gain more than width would
    network.hidden: [64, 64]
    size.runSteps: 135e6
  image:                          # convolutions cost far more a step
    network.hidden: [128]
    size.runSteps: 6e6
  gpu:                            # the calls for a batch take tens of milliseconds, however few its rows are
    size.runSteps: 550e6
    size.batchSteps: 131072
  python:
    iterations: 8
    size.runSteps: 3.4e6
    size.batchSteps: 4096
