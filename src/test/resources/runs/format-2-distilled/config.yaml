game: phantom-ttt(abrupt=false)
method: diverse-psro
seed: 0
iterations: 0
budget: 0
device: cpu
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
  kind: auto
  channels:
    - 16
    - 32
  hidden:
    - 128
    - 128
  memory: none
  normalize: false
oracle:
  kind: ppo
  updates: 167
  episodes: 390
  epochs: 2
  minibatches: 4
  segmentSteps: 284359
  shards: 0
  overlap: auto
  selfPlay: 0.8
  schedule: run
  gamma: 1.0
  maxGradientNorm: 1.0
  magnetWeight: 0.3
  learningRate: 0.001
  clip: 0.2
  lambda: 0.8
  valueWeight: 1.0
  entropy: 0.1
  cooling: 0.3
  coolingIterations: 30
  warmStart: 1.0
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
  weight: 0.3
  decay: 0.0
  measure: cardinality
  scaled: true
  positiveOnly: false
  relative: true
  focus: 0.9
smoothing:
  weight: 0.0
meta:
  episodes: 2000
  share: 0.1
  maxMembers: 0
  averaging: 0.0
  solver: logit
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
