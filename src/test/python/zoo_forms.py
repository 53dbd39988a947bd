"""One-round environments that show each agent a fixed observation, and check the actions that they are sent."""

import numpy as np
from gymnasium.spaces import Box, Dict, Discrete, MultiBinary, MultiDiscrete, Sequence, Text, Tuple
from pettingzoo import ParallelEnv
from pettingzoo.classic.tictactoe import tictactoe
from pettingzoo.utils import wrappers

ONE = (Discrete(1), 0)
OBSERVATIONS = {
    "one": ONE,
    "image": (Box(0, 255, (2, 2, 1), np.uint8), np.array([[[0], [1]], [[128], [255]]], np.uint8)),
    "board": (Box(0, 2, (2, 2), np.int8), np.array([[0, 2], [1, 0]]).T),
    "signed": (Box(-1, 1, (2, 2), np.int8), np.array([[0, -1], [1, 0]], np.int8)),
    "nested": (Dict(a=Discrete(2, start=5), b=Tuple([Box(0, 9, (1,)), Discrete(2)])), {"a": 6, "b": ([7.5], 0)}),
    "short": (Box(0, 1, (3,)), [0, 1]),
    "negative": (Box(0, 1, (1,), np.int8), np.array([-1], np.int8)),
    "beyond": (Discrete(2), -1),
    "infinite": (Box(0, np.inf, (1,)), [np.inf]),
    "sequence": (Sequence(Discrete(2)), ()),
}
ACTIONS = {
    "none": (Discrete(1), None),
    "two": (Discrete(2), None),
    "shifted": (Discrete(3, start=-1), [0, 1, 1]),
    "dials": (MultiDiscrete([2, 3], start=[10, 0]), (np.array([0, 1], np.int8), np.array([1, 0, 1], np.int8))),
    "switches": (MultiBinary(3), np.array([0, 1, 2], np.int8)),
    "box": (Box(np.array([[0.1], [-np.inf]]), np.array([[0.3], [4]]), dtype=np.float64), None),
    "whole": (Box(0, 5, (1,), np.int32), None),
    "misfit": (Discrete(2), [1, 1, 1]),
    "text": (Text(3), None),
}


class Forms(ParallelEnv):
    """An agent's reward is the sum of the numbers in their action."""

    def __init__(self, seen=("one", "one"), acts=("two", "two")):
        self.possible_agents = list(range(len(seen)))
        self.seen = [OBSERVATIONS[name] for name in seen]
        self.acts = [ACTIONS[name] for name in acts]

    def observation_space(self, agent):
        return self.seen[agent][0]

    def action_space(self, agent):
        return self.acts[agent][0]

    def reset(self, seed=None, options=None):
        self.agents = list(self.possible_agents)
        return {a: self.seen[a][1] for a in self.agents}, {a: {"action_mask": self.acts[a][1]} for a in self.agents}

    def step(self, actions):
        for agent, action in actions.items():
            space = self.action_space(agent)
            assert space.contains(action) and np.asarray(action).dtype == space.dtype, action
        self.agents = []
        return {}, {a: np.sum(action) for a, action in actions.items()}, dict.fromkeys(actions, True), {}, {}


class Blocked(tictactoe.raw_env):
    def _get_mask(self, agent):
        return np.zeros(9, np.int8)


class Mirrored(wrappers.AssertOutOfBoundsWrapper):
    def step(self, action):
        super().step(None if action is None else 8 - action)


def blocked():
    return wrappers.OrderEnforcingWrapper(wrappers.TerminateIllegalWrapper(Blocked(), illegal_reward=-7))


def mirrored():
    return wrappers.OrderEnforcingWrapper(Mirrored(tictactoe.raw_env()))


def parallel_env(**options):
    return Forms(**options)
