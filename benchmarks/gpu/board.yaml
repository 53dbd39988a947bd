# The batches of residual.yaml, with two small dense layers.
game: connect-four
method: mmd

network:
  kind: mlp
  hidden: [128, 128]

oracle:
  episodes: 3072
  segmentSteps: 0
  epochs: 1
  minibatches: 16

meta:
  episodes: 2
