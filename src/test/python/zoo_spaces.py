"""Forms of zoo_class_only.Duel. Each has the payoffs (2, -2)."""

import numpy as np
from gymnasium.spaces import Dict, Discrete, MultiDiscrete
from zoo_class_only import Duel


class SeededSpace(Duel):
    """The action space uses a value that only reset() sets."""

    def reset(self, seed=None, options=None):
        self.space_seed = seed
        return super().reset(seed, options)

    def action_space(self, agent):
        return Discrete(2, seed=self.space_seed)


class Stuck(Duel):
    """In the second round the mask is all zeros, and the move is ignored."""

    def seen(self):
        return {"observation": self.round, "action_mask": np.full(2, self.round == 0, np.int8)}


class UndeclaredMask(Duel):
    """The observation has a mask that its Dict space leaves out."""

    def observation_space(self, agent):
        return Dict({"observation": Discrete(3)})

    def seen(self):
        return {"observation": self.round, "action_mask": np.ones(2, np.int8)}


class TwoSticks(Duel):
    def action_space(self, agent):
        return MultiDiscrete([3, 2])


class OldReset(Duel):
    def reset(self, seed=None, options=None):
        return super().reset(seed, options)[0]


def parallel_env(form):
    return {"seeded": SeededSpace, "stuck": Stuck, "mask": UndeclaredMask, "multi": TwoSticks, "old": OldReset}[form]()
