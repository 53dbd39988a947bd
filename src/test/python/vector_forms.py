"""A vector environment with composite spaces, in which game g lasts g + 1 steps and the players take turns."""

import numpy as np
from gymnasium.spaces import Box, Dict, Discrete


class Relay:
    players = ("a", "b")
    observation_space = Dict({"age": Discrete(3, start=1), "place": Box(0, 9, (1,))})
    action_space = Dict({"bet": Discrete(3, start=-1), "go": Discrete(2)})

    def __init__(self, count, seed, slip=""):
        self.games, self.age, self.slip = np.arange(count), np.zeros(count, int), slip

    def reset(self):
        both = np.ones((1, 2), int)
        seen = {"age": 1 + self.age[:, None] % 3 * both, "place": self.games[:, None, None] * both[..., None]}
        masks = {"bet": np.broadcast_to([0, 1, 1], (len(self.games), 2, 3))}
        acting = self.age[:, None] % 2 == np.arange(2)
        return seen, masks, acting.T if self.slip == "axes" else acting & (self.slip != "idle")

    def step(self, actions):
        assert (actions["bet"] >= 0).all()
        rewards = actions["bet"] * self.reset()[2]
        done = self.age == self.games
        self.age = np.where(done, 0, self.age + 1)
        return *self.reset(), rewards, done
