# Turns with nothing hidden, as in a board game: pure self-play, since such a game has a best policy and hardly cycles.
iterations: 60
size.runSteps: 60e6
size.batchSteps: 4096
size.choices: 11
size.episodeDiscount: 0.35        # a discount makes a learner win at once when it can, and put off a loss

network.kind: auto
network.hidden: [128, 128]

oracle.selfPlay: 1
oracle.epochs: 1                  # where steps are cheap, fresh ones teach more than a second pass
oracle.minibatches: 4
oracle.learningRate: 0.005
oracle.valueWeight: 0.4           # with more, the value's error crowds the policy out of the shared layers
oracle.gaeLambda: 0.6
oracle.magnetWeight: 0            # some deterministic policy is optimal, and a magnet only slows the way there
oracle.entropy: 0.28              # much at first, or self-play meets only its own openings
oracle.finalEntropyFraction: 0.2  # with less, its likeliest moves got worse; with more, it errs more when it samples
oracle.weightAveraging: 0.9

meta.solver: newest
meta.episodes: 2000
meta.maxEpisodeRatio: 0.02

when:
  moversView:
    oracle.negamax: true
    oracle.overlap: always        # one network's small minibatches leave the other cores free to play
  image:                          # convolutions cost far more a step
    network.hidden: [128]
    iterations: 20
    size.runSteps: 13.7e6
    oracle.epochs: 2
    oracle.overlap: auto
    oracle.finalEntropyFraction: 0.03
  gpu:                            # the calls for a batch take tens of milliseconds, however few its rows are
    size.runSteps: 600e6
    size.batchSteps: 131072
    oracle.epochs: 1
    oracle.minibatches: 8
  python:
    iterations: 8
    size.runSteps: 2.1e6
    size.batchSteps: 4096
  dearSteps:                      # nothing is hidden, so returns have little noise, and steps can be used again
    oracle.epochs: 6
    oracle.minibatches: 2
    oracle.overlap: auto
    oracle.entropy: 0.24          # with more of this or of the discount, a short run on Breakthrough stayed near random
    oracle.finalEntropyFraction: 0.03
    size.episodeDiscount: 0.47
