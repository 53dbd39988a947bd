# Repeated rock-paper-scissors in self-play, with attention over the last 16 throws.
game: rrps(throws=32,recall=16)
method: mmd

network:
  blocks: ["attention(entities=16,width=64,depth=2)"]
  hidden: [128]

oracle:
  episodes: 2048
  segmentSteps: 0
  epochs: 1
  minibatches: 8

meta:
  episodes: 2
