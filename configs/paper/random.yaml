# Does diverse alpha-PSRO find the full game's sink components more often? See the pcs column.
#   ./gamescape compare configs/paper/random.yaml
iterations: 50
diversity: {weight: 0.1}    # fixed, as in the paper

compare:
  seeds: 5
  methods: [alpha-psro, diverse-alpha-psro]
  games:
    - random(size=10,symmetric=true)
    - random(size=50,symmetric=true)
    - random(size=250,symmetric=true)
    - random(size=10)
    - random(size=30)
    - random(size=100)
    - random(size=10,players=3)
    # In a random zero-sum table nearly every profile is in the one sink component. These have smaller ones.
    - random(size=10,sum=general)
    - random(size=30,sum=general)
