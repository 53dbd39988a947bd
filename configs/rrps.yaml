# Repeated rock-paper-scissors, learned without meeting a bot. It was tuned on roshambo:even alone.
# Judge it with: evaluate DIR --against roshambo:all
game: rrps(recall=2)
time: 20m
iterations: 8

network:
  hidden: [64]
  memory: recurrent

oracle:
  episodes: 256
  segmentSteps: 8192            # about 25 throws
  shards: 1
  overlap: always               # one thread plays while the other learns
  epochs: 1
  minibatches: 3
  selfPlay: 1                   # in all that the opponents leave: it is the only one that punishes a habit
  gamma: 0.6
  gaeLambda: 0.7
  learningRate: 0.005
  entropy: 0.13                 # with much less it acts on chance patterns, and the predicting bots read that
  finalEntropyFraction: 1
  entropyDecayIterations: 9
  magnetWeight: 0
  weightAveraging: 0.5

league:
  opponents: ["random:networks"]
  opponentShare: 0.75
  exploiterShare: 0             # they made it lose more to the bots

diversity:
  weight: 0

meta:
  solver: newest                # uniform play solves the table, and wins nothing
  episodes: 8
