# Goofspiel with 13 cards, with a network and batches that keep a GPU busy. It also starts on the CPU, slowly.
# These sizes have not been tuned on a GPU; cuda-setup.md says what has been tried.
game: goofspiel(cards=13)
iterations: 200

network:
  hidden: [512, 512, 256]

oracle:
  updates: 200
  episodes: 32768       # per update: 393,216 decisions
  learningRate: 0.001   # a wide network needs smaller steps
