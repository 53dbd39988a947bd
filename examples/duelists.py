"""Twelve duelists, who are given to the players at reset: a game with many options for `gamescape balance`.

In each round both choose a move. A strike beats a throw, a throw beats a guard, and a guard beats a strike. The winner
deals their duelist's damage for that move. Whoever has more health at the end wins.
"""

from __future__ import annotations

import random
from typing import Any

import numpy as np
from gymnasium import spaces
from pettingzoo import ParallelEnv

MOVES = ["strike", "throw", "guard"]
ROUNDS = 8
# Health, and the damage of each move.
ROSTER = {
    "squire": (4, (1, 1, 1)),
    "fencer": (4, (3, 1, 2)),
    "giant": (7, (2, 2, 1)),
    "wrestler": (5, (1, 4, 1)),
    "monk": (5, (1, 1, 3)),
    "assassin": (2, (5, 3, 2)),
    "paladin": (6, (2, 1, 2)),
    "thief": (3, (2, 2, 2)),
    "berserker": (4, (4, 2, 0)),
    "turtle": (8, (1, 1, 1)),
    "witch": (3, (1, 3, 4)),
    "jester": (5, (0, 2, 2)),
}
Table = dict[str, Any]


def exchange(duelists: list[str], health: list[int], moves: list[int]) -> list[int]:
    """Each player's health after a round."""
    dealt = [
        ROSTER[duelists[seat]][1][moves[seat]] if (moves[seat] + 1) % 3 == moves[1 - seat] else 0 for seat in (0, 1)
    ]
    return [max(0, health[seat] - dealt[1 - seat]) for seat in (0, 1)]


class Duelists(ParallelEnv):  # type: ignore[misc]
    """The first `count` duelists of the roster."""

    def __init__(self, count: int = len(ROSTER)) -> None:
        self.names = list(ROSTER)[:count]
        self.metadata = {"name": "duelists", "symmetric": True, "action_names": MOVES, "options": self.names}
        self.possible_agents = ["left", "right"]

    def observation_space(self, agent: str) -> Any:
        return spaces.Box(0, 1, (2 * len(self.names) + 3,), np.float32)

    def action_space(self, agent: str) -> Any:
        return spaces.Discrete(len(MOVES))

    def reset(self, seed: int | None = None, options: Table | None = None) -> tuple[Table, Table]:
        self.agents = list(self.possible_agents)
        draws, picks = random.Random(seed), (options or {}).get("picks", {})
        self.duelists = [picks.get(agent) or draws.choice(self.names) for agent in self.agents]
        self.health = [ROSTER[name][0] for name in self.duelists]
        self.round = 0
        return self._observations(), {agent: {} for agent in self.agents}

    def step(self, actions: Table) -> tuple[Table, Table, Table, Table, Table]:
        agents = self.possible_agents
        self.health = exchange(self.duelists, self.health, [int(actions[agent]) for agent in agents])
        self.round += 1
        done = self.round == ROUNDS or 0 in self.health
        won = float(np.sign(self.health[0] - self.health[1])) if done else 0.0
        self.agents = [] if done else self.agents
        rewards, infos = {"left": won, "right": -won}, {agent: dict[str, Any]() for agent in agents}
        return self._observations(), rewards, dict.fromkeys(agents, done), dict.fromkeys(agents, False), infos

    def _observations(self) -> Table:
        sides = [[self.health[seat] / 8, *(name == self.duelists[seat] for name in self.names)] for seat in (0, 1)]
        return {
            agent: np.array([self.round / ROUNDS, *sides[seat], *sides[1 - seat]], np.float32)
            for seat, agent in enumerate(self.possible_agents)
        }
