"""A game of two turns whose names and rendering are markup. Selling pays `price` and buying 1; nobody can steal."""

import numpy as np
from gymnasium.spaces import Dict, Discrete
from pettingzoo import ParallelEnv

MARKUP = "</script><img src=x onerror=alert(1)>@@data@@"
TRADE = ["buy", "sell", "steal"]


class Bazaar(ParallelEnv):
    def __init__(self, price=0, picture=False, render_mode=None):
        self.price, self.picture, self.possible_agents = price, picture, [MARKUP, "b"]
        self.metadata = {"render_modes": ["rgb_array" if picture else "ansi"]}

    def observation_space(self, agent):
        return Discrete(3)

    def action_space(self, agent):
        return Dict({"trade": Discrete(3)})

    def reset(self, seed=None, options=None):
        self.agents, self.turn, self.sold = self.possible_agents[:], 0, dict.fromkeys(self.possible_agents, 0)
        return dict.fromkeys(self.agents, 0), self.infos()

    def infos(self):
        mask = {"trade": np.int8([1, 1, 0])}
        return {agent: {"action_mask": mask, "behaviour": {"goods sold": sold}} for agent, sold in self.sold.items()}

    def step(self, actions):
        self.turn += 1
        for agent, action in actions.items():
            self.sold[agent] += int(action["trade"])
        first, second = (self.price if actions[agent]["trade"] else 1 for agent in self.possible_agents)
        rewards = dict(zip(self.possible_agents, (first - second, second - first), strict=True))
        self.agents = self.agents if self.turn < 2 else []
        over, cut = dict.fromkeys(actions, self.turn == 2), dict.fromkeys(actions, False)
        return dict.fromkeys(actions, self.turn), rewards, over, cut, self.infos()

    def render(self):
        return np.zeros((4, 5 + self.turn, 3), np.uint8) if self.picture else f"turn {self.turn} {MARKUP}"
