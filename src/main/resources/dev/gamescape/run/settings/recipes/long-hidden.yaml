# Many decisions with hidden or simultaneous moves and a payoff at the end, as in a fighting or strategy game.
# A nearly deterministic learner can be read, so it is regularised more. Averaged weights were more exploitable here.
iterations: 30
size.runSteps: 31e6
size.batchSteps: 8192
size.choices: 24

network.kind: auto
network.hidden: [128, 128]

oracle.selfPlay: 0.8
oracle.epochs: 2
oracle.minibatches: 2
oracle.learningRate: 0.003
oracle.valueWeight: 1
oracle.gaeLambda: 0.95            # an opening's worth shows late
oracle.magnetWeight: 0.3
oracle.entropy: 0.12
oracle.finalEntropyFraction: 0.3

meta.episodes: 2000
meta.maxEpisodeRatio: 0.1
meta.temperature: 0.1             # a broader mixture

when:
  zeroSum:
    meta.solver: logit
    league.exploiterShare: 0.3
  fewFeatures:                    # a narrow network's extra steps gain more than width would
    network.hidden: [64, 64]
    size.runSteps: 130e6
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
