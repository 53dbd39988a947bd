# The same work as pgx_ppo.py does: self-play, about 8,192 steps a batch, and one pass in minibatches of about 1,024.
# The coefficients are Gamescape's defaults, and the peer has its own.
game: connect-four
method: mmd
iterations: 21                  # the first is short, and then there is one for each of the peer's snapshots

network:
  kind: mlp
  hidden: [128, 128]

oracle:
  episodes: 180
  epochs: 1
  minibatches: 8
  entropyDecayIterations: 21

meta:
  episodes: 2
