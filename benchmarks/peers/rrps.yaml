# The same work as torch_gru.py does: self-play in 256 episodes, and an update of two minibatches after every 32 throws.
game: rrps(recall=1)
method: mmd
iterations: 8

network:
  hidden: [64]
  memory: recurrent

oracle:
  episodes: 256
  segmentSteps: 16384
  shards: 1
  overlap: always               # one thread plays while the other learns, as in configs/rrps.yaml
  epochs: 1
  minibatches: 2
  gamma: 0.6
  gaeLambda: 0.7
  learningRate: 0.005
  entropy: 0.1
  magnetWeight: 0

meta:
  episodes: 2
