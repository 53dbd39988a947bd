# A Gamescape run of format 6
game: phantom-ttt(abrupt=false)
method: diverse-psro
recipe: short-hidden
seed: 1
iterations: 0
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
  kind: auto
  channels:
    - 16
    - 32
  channelAxis: auto
  blocks: []
  hidden:
    - 128
    - 128
  memory: none
  normalize: false
oracle:
  kind: ppo
  updates: 99
  episodes: 1560
  epochs: 1
  minibatches: 8
  segmentSteps: 284359
  shards: 0
  overlap: auto
  replaceEpisodes: false
  selfPlay: 0.8
  gamma: 1.0
  magnetWeight: 0.4
  learningRate: 0.003
  clip: 0.2
  valueWeight: 1.0
  gaeLambda: 0.8
  jointCritic: false
  exploration: 0.0
  negamax: false
  entropy: 0.08
  finalEntropyFraction: 0.35
  entropyDecayIterations: 74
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
  exploiterShare: 0.3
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
  episodes: 2000
  maxEpisodeRatio: 0.1
  trustedEpisodes: 64
  maxMembers: 0
  averaging: 0.0
  fitEpisodeRatio: 0.0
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
