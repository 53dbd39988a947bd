# The methods of benchmarks/diversity.py. No setting was tuned on these seeds.
seed: 0

compare:
  variants:
    policy-kl: {diversity.measure: policy-kl}
