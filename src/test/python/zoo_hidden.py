"""A game of one step whose payoff no agent can foresee: the other agent's coin, or one that only state() shows."""

from __future__ import annotations

import random
from typing import Any

from gymnasium import spaces
from pettingzoo import ParallelEnv


class Hidden(ParallelEnv):
    def __init__(self, paid: str = "other", state: str = "sound") -> None:
        self.possible_agents = ["left", "right"]
        self.paid, self.form = paid, state

    def observation_space(self, agent: str) -> Any:
        return spaces.Discrete(2)

    def action_space(self, agent: str) -> Any:
        return spaces.Discrete(2)

    def reset(self, seed: int | None = None, options: Any = None) -> tuple[Any, ...]:
        self.agents = list(self.possible_agents)
        generator = random.Random(seed)
        self.left, self.right, self.secret = (generator.randrange(2) for _ in range(3))
        return {"left": self.left, "right": self.right}, {}

    def state(self) -> Any:
        if self.form == "absent":
            raise NotImplementedError
        return {"sound": [self.secret], "nan": [float("nan")], "ragged": [0] * (1 + self.secret)}[self.form]

    def step(self, actions: dict[str, int]) -> tuple[Any, ...]:
        paid = (self.right, self.left) if self.paid == "other" else (self.secret, self.secret)
        rewards = dict(zip(self.agents, paid, strict=True))
        self.agents = []
        return {}, rewards, dict.fromkeys(rewards, True), dict.fromkeys(rewards, False), {}
