# Repeated rock-paper-scissors, trained against the 43 RoShamBo bots. They need OpenSpiel: add --python PATH.
game: rrps(recall=4)
time: 20m
iterations: 10

network:
  hidden: [96]
  memory: recurrent

oracle:
  episodes: 860
  segmentSteps: 24080           # 28 throws
  shards: 1
  overlap: always               # one thread plays while the other learns
  epochs: 1
  minibatches: 6
  gamma: 0.8
  gaeLambda: 0.7
  learningRate: 0.004
  entropy: 0.08
  finalEntropyFraction: 0.7
  entropyDecayIterations: 11
  magnetWeight: 0
  weightAveraging: 0.5

league:
  opponents: ["roshambo:all"]
  opponentShare: 1
  exploiterShare: 0

diversity:
  weight: 0

meta:
  solver: newest                # uniform play solves the table, and wins nothing
  episodes: 2
