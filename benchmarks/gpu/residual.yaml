# The same work as Pgx's PPO is given: self-play, about 131,072 steps a batch, and one pass in minibatches of about 8,192.
game: connect-four
method: mmd

network:
  blocks: ["residual(width=128,depth=6)"]
  hidden: [128]

oracle:
  episodes: 3072
  segmentSteps: 0
  epochs: 1
  minibatches: 16
  learningRate: 0.0003

meta:
  episodes: 2
