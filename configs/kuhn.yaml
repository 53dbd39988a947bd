# Kuhn poker: 12 information states, and the quickest way to see a run. These are the game's defaults.
game: kuhn
iterations: 30

network:
  hidden: [32, 32]

oracle:
  updates: 40           # per response, of 2048 episodes each

meta:
  episodes: 20000       # per entry of the payoff table: Kuhn's payoffs differ by little
