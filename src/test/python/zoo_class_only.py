"""Two rounds at once, with payoffs (2, -2). The file has a class and no factory function."""

from gymnasium.spaces import Discrete
from pettingzoo import ParallelEnv


class Duel(ParallelEnv):
    possible_agents = ("left", "right")

    def observation_space(self, agent):
        return Discrete(3)

    def action_space(self, agent):
        return Discrete(2)

    def both(self, value):
        return dict.fromkeys(self.possible_agents, value)

    def seen(self):
        return self.round

    def reset(self, seed=None, options=None):
        self.agents, self.round = list(self.possible_agents), 0
        return self.both(self.seen()), self.both({})

    def step(self, actions):
        self.round += 1
        if self.round == 2:
            self.agents = []
        return (
            self.both(self.seen()),
            {"left": 1, "right": -1},
            self.both(self.round == 2),
            self.both(False),
            self.both({}),
        )
