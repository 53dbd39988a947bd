# Is Diverse PSRO never more exploitable on the payoff tables of real games, and always more diverse?
#   ./gamescape compare configs/paper/tables.yaml --game FOLDER
# This is the authors' setting. For exact responses and an exact solver, which make psro the double oracle, add
#   --set exact.step=1 --set meta.solver=nash --out runs/tables-exact
iterations: 40
exact: {step: 0.5}
meta: {solver: fictitious-play, steps: 1000}
diversity: {weight: 0.1}

compare:
  seeds: 5
  methods: [diverse-psro, psro, rectified-psro, pipeline-psro, self-play, frobenius]
  variants:
    # On an equal budget of responses, both baselines do better with few learners at a time.
    rectified-psro: {meta.learners: 2}
    pipeline-psro: {meta.learners: 2, pipeline.tolerance: 1}
    frobenius: {diversity.measure: frobenius}
