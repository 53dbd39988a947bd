# A tree as small as Kuhn poker: short PPO responses, and a precise payoff table.
iterations: 30
network.hidden: [32, 32]
oracle.updates: 40
meta.episodes: 20000              # the members' payoffs differ by little
meta.maxEpisodeRatio: 0.9
meta.averaging: 0.33

when:
  zeroSum:
    meta.maxEpisodeRatio: 0.65    # with the mixture's fit, the table plays fewer episodes than the responses
