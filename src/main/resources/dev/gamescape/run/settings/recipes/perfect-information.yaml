# Turns with nothing hidden, as in a board game: self-play beside a few exploiters.
iterations: 36
size.runSteps: 13.7e6
size.batchSteps: 4096
size.episodeDiscount: 0.6         # a slight discount makes a learner win at once when it can

network.kind: auto
network.hidden: [128, 128]

oracle.selfPlay: 0.8
oracle.epochs: 1                  # every move can be judged, so new steps teach more than a second pass
oracle.minibatches: 8
oracle.learningRate: 0.003
oracle.valueWeight: 1
oracle.gaeLambda: 0.5
oracle.magnetWeight: 0            # some deterministic policy is optimal, and a magnet only slows the way there
oracle.entropy: 0.2
oracle.finalEntropyFraction: 0.2  # with less, a long run meets only its own openings and forgets the rest

meta.episodes: 2000
meta.maxEpisodeRatio: 0.1

when:
  zeroSum:
    meta.solver: logit
    league.exploiterShare: 0.15
  image:
    network.hidden: [128]         # after the convolutions
  gpu:                            # the calls for a batch take tens of milliseconds, however few its rows are
    size.runSteps: 600e6
    size.batchSteps: 131072
  python:                         # steps are dear, so each is used twice
    iterations: 8
    size.runSteps: 2.1e6
    size.batchSteps: 4096
    oracle.epochs: 2
    oracle.minibatches: 4
    oracle.finalEntropyFraction: 0.05
