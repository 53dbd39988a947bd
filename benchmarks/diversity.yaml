# What the diversity term is worth with the neural oracle, at equal episodes. No setting was tuned on these seeds.
#   ./gamescape compare benchmarks/diversity.yaml
seed: 100

compare:
  seeds: 10
  games: [kuhn, blotto, leduc]
  methods: [diverse-psro, psro]
