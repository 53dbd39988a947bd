# Phantom Tic-Tac-Toe, with a network and batches sized for a GPU. It also starts on the CPU, slowly.
# Its result is not known. cuda-setup.md gives that of the game's defaults, which have a far smaller network.
game: phantom-ttt
iterations: 100

network:
  hidden: [512, 512, 512]

oracle:
  updates: 100
  episodes: 16384               # per batch and player
  segmentSteps: 0               # whole episodes
  learningRate: 0.0005
  finalEntropyFraction: 0.1
  entropyDecayIterations: 100

evaluation:
  interval: 20                  # exact NashConv
