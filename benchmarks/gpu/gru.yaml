# Repeated rock-paper-scissors in self-play, with a GRU that is trained through all 32 throws.
game: rrps(throws=32,recall=1)
method: mmd
simulator: batched

network:
  hidden: [256]
  memory: recurrent

oracle:
  episodes: 4096
  segmentSteps: 0
  epochs: 1
  minibatches: 4

meta:
  episodes: 2
