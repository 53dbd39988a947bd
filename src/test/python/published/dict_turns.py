"""Nim in RLlib's form: a config, one space for all, and an observation only for the agent who is to move."""

from gymnasium import spaces


class Nim:
    observation_space, action_space = spaces.Discrete(9), spaces.Discrete(2)

    def __init__(self, config=None):
        self._agent_ids, self.sticks = {"a", "b"}, config["sticks"]

    def reset(self, *, seed=None, options=None):
        self.left = self.sticks
        return {"a": self.left}, {}

    def step(self, actions):
        ((mover, action),) = actions.items()
        other, self.left = "ab".replace(mover, ""), max(0, self.left - 1 - action)
        rewards = {} if self.left else {mover: 1, other: -1}
        return {other: self.left}, rewards, {"__all__": not self.left}, {}, {}


class Alone(Nim):
    """An ordinary Gymnasium environment of one agent."""

    def reset(self, *, seed=None, options=None):
        return 0, {}


class Kaggle:
    """As kaggle_environments.make gives one."""

    def reset(self, num_agents=None):
        return [{"observation": {}, "status": "ACTIVE"}] * 2

    def step(self, actions):
        return self.reset()
