game: kuhn
method: diverse-psro
seed: 0
iterations: 30
budget: 0
device: auto
simulator: auto
checkpoint:
  seconds: 60.0
evaluation:
  final: true
  interval: 0
  minReach: 1.0E-9
population:
  shared: false
  start: random
network:
  kind: mlp
  channels:
    - 16
    - 32
  hidden:
    - 32
    - 32
  memory: none
  normalize: false
oracle:
  kind: ppo
  updates: 40
  episodes: 2048
  epochs: 2
  minibatches: 1
  segmentSteps: 0
  shards: 0
  overlap: auto
  selfPlay: 0.0
  schedule: response
  gamma: 1.0
  maxGradientNorm: 0.0
  magnetWeight: 0.0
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
  weight: 0.5
  decay: 0.0
  measure: cardinality
  scaled: true
  positiveOnly: false
  relative: true
  focus: 0.9
smoothing:
  weight: 0.0
meta:
  episodes: 20000
  share: 0.9
  maxMembers: 0
  averaging: 0.33
  solver: nash
  temperature: 0.04
  steps: 10000
rectified:
  learners: 0
pipeline:
  learners: 3
  tolerance: 0.02
secondPlayer:
  method: same
alpharank:
  alpha: 100.0
  populationSize: 50
  fitness: pair
table:
  form: auto
  names: auto
  decimal: auto
  diagonal: auto
  sheet: auto
  columns: auto
  seats: auto
  missing: auto
  record: auto
  transpose: false
  version: 2
  resamples: auto
