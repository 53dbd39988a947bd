# What the choice of mixture is worth on Leduc: the defaults, but with the last Nash equilibrium alone.
#   ./gamescape compare benchmarks/leduc.yaml
game: leduc

compare:
  seeds: 5
  methods: [plain-nash]
  variants:
    plain-nash: {meta.solver: nash, meta.averaging: 0}
