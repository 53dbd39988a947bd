# One simultaneous move whose payoffs are known: exact responses, with no network.
oracle.kind: exact

# For oracle.kind=ppo. There is nothing to observe, so a network is little more than a row of logits.
network.hidden: [16]
oracle.updates: 40
oracle.entropy: 0.1

when:
  zeroSum:
    meta.maxEpisodeRatio: 0.65    # with the mixture's fit, the table plays fewer episodes than the responses
  blotto:
    oracle.kind: ppo
    iterations: 80
    meta.averaging: 0.33
  rps-x:
    iterations: 30
    population.start: rock
  mixture:
    oracle.kind: gradient
    search.steps: 100
    search.stepSize: 0.3
    diversity.scaled: false       # the paper's own form
