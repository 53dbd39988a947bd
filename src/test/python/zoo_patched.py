"""Uneven matching pennies, which tests copy and patch. It is worth 0.2 to the matcher."""

import os
from pathlib import Path

import numpy as np
from gymnasium.spaces import Box, Discrete
from pettingzoo import ParallelEnv

PAYOFF = [[2, -1], [-1, 1]]
JACKPOT = 5


class Pennies(ParallelEnv):
    """With `locks`, a process can hold only one. With `noise`, a payoff is off by an unseeded amount."""

    def __init__(self, locks="", noise=0.0, tax_after=np.inf, endless_after=np.inf):
        self.possible_agents, self.steps = ["matcher", "other"], 0
        self.noise, self.tax_after, self.endless_after = noise, tax_after, endless_after
        self.lock = Path(locks, str(os.getpid())) if locks else None
        if self.lock:
            self.lock.touch(exist_ok=False)

    def observation_space(self, agent):
        return Box(0, 1, (1,))

    def action_space(self, agent):
        return Discrete(2)

    def views(self):
        return {agent: np.ones(self.observation_space(agent).shape) for agent in self.possible_agents}

    def reset(self, seed=None, options=None):
        self.agents, self.lucky = self.possible_agents[:], seed == 1
        return self.views(), {}

    def step(self, actions):
        self.steps += 1
        pay = JACKPOT if self.lucky else PAYOFF[actions["matcher"]][actions["other"]]
        pay += self.noise and np.random.default_rng().normal(0, self.noise)
        over = dict.fromkeys(self.agents, self.steps <= self.endless_after)
        self.agents = [agent for agent in self.agents if not over[agent]]
        return self.views(), {"matcher": pay, "other": -pay - (self.steps > self.tax_after)}, over, {}, {}

    def render(self):
        return "-" * 20

    def close(self):
        if self.lock:
            self.lock.unlink()
