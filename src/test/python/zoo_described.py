"""Environments with composite actions, names, behaviour features and renderings."""

import numpy as np
from gymnasium.spaces import Box, Dict, Discrete, Tuple
from pettingzoo import AECEnv, ParallelEnv

TRADE = ["buy", "sell"]


class Market(ParallelEnv):
    def __init__(self, render_mode=None):
        self.render_mode, self.possible_agents = render_mode, ["a", "b"]
        self.metadata = {"render_modes": ["human", "ansi"], "observation_names": {"purse": ["gold", "debt"]}}

    def observation_space(self, agent):
        return Dict([("purse", Box(0, 1, (2,))), ("day", Discrete(2, start=1))])

    def action_space(self, agent):
        return Dict([("trade", Discrete(2)), ("offer", Tuple([Discrete(3, start=-1), Discrete(2)]))])

    def reset(self, seed=None, options=None):
        self.agents = self.possible_agents[:]
        masks = {"a": {"offer": ([0, 1, 1], np.int8([1, 0]))}, "b": np.int8([0, 1, 1, 1, 0, 1, 1])}
        infos = {agent: {"action_mask": masks[agent], "behaviour": {"opened": 1, "price": 9}} for agent in masks}
        return {agent: {"day": 1, "purse": np.zeros(2)} for agent in masks}, infos

    def step(self, actions):
        assert all(self.action_space(agent).contains(action) for agent, action in actions.items())
        self.agents, self.played = [], actions["a"]
        infos = {agent: {"behaviour": {"price": action["offer"][0]}} for agent, action in actions.items()}
        return {}, dict.fromkeys(actions, 0), dict.fromkeys(actions, True), {}, infos

    def render(self):
        return f"{self.render_mode} {self.played}"


class Drawn(Market):
    def render(self):
        return np.uint8([[[255, 0, 0], [0, 1, 2]]])


class Mixed(Market):
    def action_space(self, agent):
        return Tuple([Discrete(2), Box(0, 1)])


class LateMask(AECEnv):
    def observation_space(self, agent):
        return Discrete(1)

    def action_space(self, agent):
        return Discrete(2)

    def reset(self, seed=None, options=None):
        self.agents, self.agent_selection = ["a", "b"], "a"
        self._cumulative_rewards = self.terminations = self.truncations = dict.fromkeys(self.agents, 0)
        self.infos = {"a": {}, "b": {}}

    def observe(self, agent):
        self.infos[agent] = {"action_mask": np.int8([0, 1])}
        return 0
