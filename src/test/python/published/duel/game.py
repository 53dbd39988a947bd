# ruff: noqa: RUF012
"""Matching pennies in a package whose __init__.py re-exports env, and whose game imports a neighbour."""

from gymnasium import spaces
from pettingzoo import ParallelEnv

from .rules import ROUNDS


class Pennies(ParallelEnv):
    metadata = {"name": "pennies"}
    possible_agents = ["even", "odd"]

    def observation_space(self, agent):
        return spaces.Discrete(ROUNDS)

    def action_space(self, agent):
        return spaces.Discrete(2)

    def reset(self, seed=None, options=None):
        self.agents = self.possible_agents[:]
        return dict.fromkeys(self.agents, 0), {agent: {} for agent in self.agents}

    def step(self, actions):
        both, self.agents = self.agents, []
        won = 1 if actions["even"] == actions["odd"] else -1
        return (
            dict.fromkeys(both, 0),
            {"even": won, "odd": -won},
            dict.fromkeys(both, True),
            dict.fromkeys(both, False),
            {},
        )


def env():
    return Pennies()
