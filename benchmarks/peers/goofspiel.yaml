# The same work as torch_ppo.py does: plain responses, each update on a whole batch.
game: goofspiel(cards=13)

network:
  hidden: [64, 64]

oracle:
  updates: 100
  episodes: 2048
  epochs: 2
  minibatches: 1
  segmentSteps: 0
  selfPlay: 0
  magnetWeight: 0
  learningRate: 0.015
  entropy: 0.3
  gaeLambda: 0.5

meta:
  episodes: 4000
