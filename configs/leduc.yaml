# Leduc poker: 936 information states. These are the game's defaults; docs/settings.md lists every setting.
game: leduc
method: diverse-psro
seed: 0
iterations: 54          # each adds one policy per player

network:
  hidden: [64, 64]

oracle:
  updates: 100          # per response, so 54 x 2 x 100 x 2048 = 22.1M training episodes
  episodes: 2048        # per update
  learningRate: 0.015
  entropy: 0.3          # falls to 0 within each response

meta:
  episodes: 4000        # per entry of the payoff table
