# A random payoff table. These are the game's defaults; more than two players need method: alpha-psro.
game: random(size=30,seed=0,sum=zero,players=2,symmetric=false)
iterations: 50

oracle:
  kind: exact           # a policy is a mixed strategy
