# Rock, paper, scissors, and a fourth strategy that narrowly beats all three. These are the game's defaults.
game: rps-x
iterations: 30

population:
  start: rock           # or paper, scissors, random or uniform

oracle:
  kind: exact           # a policy is a mixed strategy
