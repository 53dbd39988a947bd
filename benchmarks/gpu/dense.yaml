# Goofspiel with 13 cards in self-play, where the host's work for each step is what costs.
game: goofspiel(cards=13)
method: mmd

network:
  hidden: [256, 256]

oracle:
  episodes: 16384
  segmentSteps: 0
  epochs: 1
  minibatches: 8

meta:
  episodes: 2
