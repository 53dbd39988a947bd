# Do PSRO and rectified PSRO cycle where Diverse PSRO reaches all seven humps?
#   ./gamescape compare configs/paper/mixture.yaml
game: mixture
iterations: 50
diversity: {weight: 0.5}    # fixed, as in the paper

compare:
  seeds: 5
  methods: [diverse-psro, psro, rectified-psro, pipeline-psro, self-play, frobenius, diverse-scattered, psro-scattered]
  variants:
    pipeline-psro: {meta.learners: 2, pipeline.tolerance: 1}
    self-play: {meta.solver: nash}      # measured by its whole population, as the others are
    frobenius: {diversity.measure: frobenius}
    # The baseline tuned as hard as it goes, and the same search for the diverse method.
    psro-scattered: {method: psro, search.steps: 50, search.starts: 3}
    diverse-scattered: {diversity.weight: 0.05, search.steps: 50, search.starts: 3}
