# Connect four, with a network and batches sized for a GPU. It also starts on the CPU, slowly.
# It has run on a GPU for a few iterations only, so its result is not known.
game: connect-four
iterations: 100

network:
  channels: [64, 128]
  hidden: [512]

oracle:
  updates: 100
  episodes: 4096                # per batch and player
  segmentSteps: 0               # whole episodes
  minibatches: 16
  learningRate: 0.001
  entropyDecayIterations: 100
