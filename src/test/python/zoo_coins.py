"""A game of one step in which each agent is paid for naming the coin that it sees, with what it may declare."""

from __future__ import annotations

import random
from typing import Any

from gymnasium import spaces
from pettingzoo import ParallelEnv


class Coins(ParallelEnv):
    """Agent i sees 2 * i + its coin. `bonus` goes to the first agent, and `wide` gives the last a third action."""

    def __init__(self, agents: int, bonus: float, wide: bool, metadata: dict[str, Any]) -> None:
        self.metadata = metadata
        self.possible_agents = ["red_0", "red_1", "blue_0"][:agents]
        self.bonus, self.wide = bonus, wide

    def observation_space(self, agent: str) -> Any:
        return spaces.Discrete(6)

    def action_space(self, agent: str) -> Any:
        return spaces.Discrete(3 if self.wide and agent == self.possible_agents[-1] else 2)

    def reset(self, seed: int | None = None, options: Any = None) -> tuple[Any, ...]:
        self.agents = list(self.possible_agents)
        generator = random.Random(seed)
        self.coins = {agent: generator.randrange(2) for agent in self.agents}
        return {agent: 2 * i + self.coins[agent] for i, agent in enumerate(self.agents)}, {}

    def step(self, actions: dict[str, int]) -> tuple[Any, ...]:
        rewards = {agent: float(actions[agent] == self.coins[agent]) for agent in self.agents}
        rewards["red_0"] += self.bonus
        self.agents = []
        return {}, rewards, dict.fromkeys(rewards, True), dict.fromkeys(rewards, False), {}


def parallel_env(agents: int = 3, bonus: float = 0, wide: bool = False, declares: str = "") -> Coins:
    metadata: dict[str, dict[str, Any]] = {
        "": {},
        "symmetry": {"symmetric": True},
        "teams": {"teams": [["red_0", "red_1"], ["blue_0"]]},
        "stranger": {"teams": [["red_0", "green"]]},
    }
    return Coins(agents, bonus, wide, metadata[declares])
