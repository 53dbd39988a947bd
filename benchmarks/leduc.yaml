# What the diversity term and the choice of mixture are worth on Leduc, at equal episodes.
#   ./gamescape compare benchmarks/leduc.yaml
game: leduc

compare:
  seeds: 5
  methods: [diverse-psro, psro, plain-nash]
  variants:
    plain-nash: {meta.solver: nash, meta.averaging: 0}
