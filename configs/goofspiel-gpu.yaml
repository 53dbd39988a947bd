# Goofspiel with 13 cards, with a network and batches sized for a GPU. It also starts on the CPU, slowly.
# It has run on a GPU for a few iterations only, so its result is not known.
game: goofspiel(cards=13)
iterations: 100

network:
  hidden: [512, 512, 256]

oracle:
  updates: 100
  episodes: 32768               # per batch: 786,432 decisions
  segmentSteps: 0               # whole episodes; this needs a heap of about 4 GB
  learningRate: 0.0005          # a wide network needs smaller steps
  entropyDecayIterations: 100
