# A Gamescape run of format 6
game: connect-four
method: diverse-psro
recipe: perfect-information
seed: 0
iterations: 2
budget: 0
steps: 0
time: 0.0
device: cpu
simulator: auto
checkpoint:
  seconds: 60.0
evaluation:
  interval: 0
  share: 0.125
population:
  shared: false
  teams:
    - 0+1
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
    - 4
  memory: none
  normalize: false
oracle:
  kind: ppo
  updates: 2
  episodes: 32
  epochs: 2
  minibatches: 4
  segmentSteps: 316551
  shards: 0
  overlap: auto
  replaceEpisodes: true
  selfPlay: 1.0
  gamma: 0.91
  magnetWeight: 0.0
  learningRate: 0.005
  clip: 0.2
  valueWeight: 0.4
  gaeLambda: 0.6
  jointCritic: false
  exploration: 0.0
  negamax: true
  entropy: 0.278
  finalEntropyFraction: 0.03
  entropyDecayIterations: 20
  weightAveraging: 0.9
exact:
  step: 1.0
search:
  steps: 50
  stepSize: 3.0
  starts: 1
diversity:
  weight: 0.5
  rule: rising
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
  episodes: 32
  maxEpisodeRatio: 0.02
  trustedEpisodes: 64
  maxMembers: 0
  averaging: 0.0
  fitEpisodeRatio: 0.0
  learners: 0
  solver: newest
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
