# The runs of benchmarks/diversity.py: networks, sized as the defaults are for the smallest trees.
seed: 0                 # no setting was tuned on these seeds
iterations: 30
device: cpu

network:
  hidden: [32, 32]

oracle:
  kind: ppo
  updates: 40
  episodes: 2048
