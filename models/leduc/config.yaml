# A Gamescape run of format 6
game: leduc
method: diverse-psro
recipe: tree
seed: 0
iterations: 54
budget: 0
steps: 0
time: 0.0
device: auto
simulator: auto
checkpoint:
  seconds: 60.0
evaluation:
  interval: 0
  share: 0.125
population:
  shared: false
  teams: []
  start: random
network:
  file: ""
  outputs: features
  kind: mlp
  channels:
    - 16
    - 32
  channelAxis: auto
  blocks: []
  hidden:
    - 64
    - 64
  memory: none
  normalize: false
oracle:
  kind: ppo
  updates: 100
  episodes: 2048
  epochs: 2
  minibatches: 1
  segmentSteps: 0
  shards: 0
  overlap: auto
  replaceEpisodes: true
  selfPlay: 0.0
  gamma: 1.0
  magnetWeight: 0.0
  learningRate: 0.015
  clip: 0.2
  valueWeight: 0.2
  gaeLambda: 0.5
  jointCritic: false
  exploration: 0.0
  negamax: false
  entropy: 0.3
  finalEntropyFraction: 0.6
  entropyDecayIterations: 50
  weightAveraging: 0.0
exact:
  step: 1.0
search:
  steps: 50
  stepSize: 3.0
  starts: 1
diversity:
  weight: 0.5
  rule: periodic
  measure: cardinality
  scaled: true
league:
  exploiterShare: 0.0
  opponents: []
  opponentWeights: []
  opponentShare: 0.5
  imitate: ""
  monitors: []
balance:
  options: []
  without: []
  showOption: false
meta:
  episodes: 4000
  maxEpisodeRatio: 0.65
  trustedEpisodes: 0
  maxMembers: 0
  averaging: 0.33
  fitEpisodeRatio: 0.3
  learners: 0
  solver: logit
  temperature: 0.04
  steps: 10000
pipeline:
  tolerance: 0.02
secondPlayer:
  method: same
alpharank:
  alpha: 100.0
  populationSize: 50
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
  literal: false
