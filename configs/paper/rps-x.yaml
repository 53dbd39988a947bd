# Is the fourth strategy found from rock, paper or scissors? NashConv is 0 if so, and 0.8 if not.
#   ./gamescape compare configs/paper/rps-x.yaml
game: rps-x
iterations: 30
diversity: {weight: 0.1}    # fixed, as in the paper

compare:
  seeds: 5
  methods: [diverse-rock, diverse-paper, diverse-scissors, rectified-rock, rectified-paper, rectified-scissors, psro]
  variants:
    diverse-rock: {population.start: rock}
    diverse-paper: {population.start: paper}
    diverse-scissors: {population.start: scissors}
    rectified-rock: {method: rectified-psro, population.start: rock}
    rectified-paper: {method: rectified-psro, population.start: paper}
    rectified-scissors: {method: rectified-psro, population.start: scissors}
