# Simultaneous moves with nothing hidden and a payoff at the end, as in a fighting game: a critic of both actions.
iterations: 60                    # each renews the magnet
size.runSteps: 10e6
size.batchSteps: 2048
size.choices: 7

network.kind: auto
network.hidden: [128, 128]

oracle.jointCritic: true
oracle.exploration: 0.02          # without it, an exploiter leads the policy to states that it has never met
oracle.selfPlay: 1
oracle.epochs: 4                  # the critic's targets have little noise, so steps can be used again
oracle.minibatches: 2
oracle.learningRate: 0.005
oracle.valueWeight: 0.001         # with more, the value head's error drowns the policy's gradient in the shared layers
oracle.magnetWeight: 0.35         # with 0.25, play on Oshi-Zumo went in circles
oracle.entropy: 0.15
oracle.finalEntropyFraction: 0.05
oracle.weightAveraging: 0.8

meta.solver: newest               # self-play converges here, and a noisy table would mix in the weaker early members
meta.episodes: 2000
meta.maxEpisodeRatio: 0.02

when:
  tinyRun:                        # its batches are smaller, and so noisier
    oracle.magnetWeight: 0.5
    oracle.exploration: 0.03
  manyChoices:                    # each choice matters little, so the policy must move faster and end sharper
    oracle.magnetWeight: 0.25     # with 0.16 and twice the epochs, one run on brawl settled on the wrong character
    oracle.exploration: 0.02
    oracle.entropy: 0.22
    oracle.finalEntropyFraction: 0.02
  image:                          # convolutions cost far more a step
    network.hidden: [128]
    size.runSteps: 2e6
  python:
    iterations: 36
    size.runSteps: 3.4e6
  balance:                        # a matchup needs flawless play more than safety from exploiters
    oracle.exploration: 0
    oracle.learningRate: 0.002
    oracle.magnetWeight: 0.3
    oracle.entropy: 0.09
    oracle.finalEntropyFraction: 0.2
    oracle.weightAveraging: 0
