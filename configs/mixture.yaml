# The paper's mixture model: a policy is a point among seven humps. These are the game's defaults.
game: mixture
iterations: 50

oracle:
  kind: gradient

search:
  steps: 100
  stepSize: 0.3
  starts: 1             # one search from near the middle, which makes finding the humps the problem;
                        # with 3, which start far apart, psro solves the game by itself

diversity:
  scaled: false         # the paper's own form
