game: leduc
method: diverse-psro
seed: 101
iterations: 54
budget: 0
device: auto
simulator: auto
population:
  shared: false
  start: random
network:
  hidden:
    - 64
    - 64
oracle:
  kind: ppo
  updates: 100
  episodes: 2048
  epochs: 2
  learningRate: 0.015
  clip: 0.2
  lambda: 0.5
  valueWeight: 0.2
  entropy: 0.3
  cooling: 0.6
  coolingIterations: 50
  warmStart: 0.3
exact:
  step: 1.0
search:
  steps: 50
  rate: 3.0
  starts: 1
  scatter: 0.1
  samples: 16
  noise: 0.1
diversity:
  weight: 0.03
  decay: 0.0
  measure: cardinality
  scaled: true
  positiveOnly: false
  relative: true
  focus: 0.9
smoothing:
  weight: 0.0
meta:
  episodes: 4000
  share: 0.9
  solver: logit
  temperature: 0.04
  steps: 10000
  averaging: 0.33
alpharank:
  alpha: 100.0
  populationSize: 50
  fitness: pair
rectified:
  learners: 0
pipeline:
  learners: 3
  tolerance: 0.02
secondPlayer:
  method: same
checkpoint:
  seconds: 60.0
table:
  form: auto
  names: auto
  decimal: auto
  diagonal: auto
  sheet: auto
