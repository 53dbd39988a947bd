"""The game of skirmish.py, for thousands of games at once. Every array starts [count, players]."""

from typing import Any, ClassVar

import numpy as np
from gymnasium import spaces

TURNS = 24
BUILD = ["save", "worker", "spear", "archer", "cavalry"]
STANCE = ["defend", "attack", "raid"]
COST = np.array([0, 3, 4, 4, 4])


class Skirmish:
    """`home` multiplies a defender's power. The game has no chance, so it needs no seed."""

    players = 2
    observation_space = spaces.Box(0, np.inf, (12,))
    action_space = spaces.MultiDiscrete([5, 3])
    metadata: ClassVar = {"symmetric": True, "action_names": {"build": BUILD, "stance": STANCE}}

    def __init__(self, count: int, seed: int, home: float = 1.4) -> None:
        self.factors = np.array([home, 1, 0.7])
        self.gold, self.workers, self.health = np.zeros((3, count, 2))
        self.army, self.seen = np.zeros((2, count, 2, 3))
        self.stance: Any = np.zeros((count, 2), int)
        self.turn: Any = np.zeros(count, int)

    def reset(self) -> tuple[Any, ...]:
        self.restart(slice(None))
        return self.views()

    def restart(self, games: Any) -> None:
        self.gold[games], self.workers[games], self.health[games] = 4, 2, 20
        self.army[games] = self.seen[games] = self.stance[games] = self.turn[games] = 0

    def step(self, actions: Any) -> tuple[Any, ...]:
        build, self.stance = actions[..., 0], actions[..., 1]
        self.gold -= COST[build]
        self.workers += build == 1
        self.army += build[..., None] == np.arange(2, 5)
        self.fight(self.stance.any(axis=1)[:, None])
        self.gold = np.minimum(60, self.gold + 0.5 * self.workers)
        self.turn += 1
        health = np.maximum(self.health, 0)
        done = (self.turn == TURNS) | (health.min(axis=1) == 0)
        rewards = np.sign((health - health[:, ::-1]).round(6)) * done[:, None]
        self.restart(done)
        return *self.views(), rewards, done

    def fight(self, fighting: Any) -> None:
        enemy, size = self.army[:, ::-1], np.maximum(self.army.sum(axis=2), 1e-9)
        prey = np.roll(enemy, 1, axis=2) / size[:, ::-1, None]
        power = (self.army * (1 + prey)).sum(axis=2) * self.factors[self.stance] * fighting
        self.seen = np.where(fighting[..., None], enemy, self.seen)
        self.army = self.army * np.maximum(0, 1 - 0.35 * power[:, ::-1] / size)[..., None]
        edge = np.maximum(0, power - power[:, ::-1]) / np.maximum(power, 1e-9)
        self.health -= (edge * self.army.sum(axis=2) * 1.5 * (self.stance == 1))[:, ::-1]
        raided = edge * (self.army @ [0.2, 0.2, 0.6]) * (self.stance == 2)
        self.workers = np.maximum(1, self.workers - raided[:, ::-1])

    def views(self) -> tuple[Any, ...]:
        """The observations, in the order enemy, me, turn; the masks; and who acts."""
        health = np.maximum(self.health, 0) / 20
        seen: Any = np.empty((*health.shape, 12), np.float32)
        seen[..., 0], seen[..., 1], seen[..., 2:5] = health[:, ::-1], self.stance[:, ::-1] / 2, self.seen / 5
        seen[..., 5], seen[..., 6], seen[..., 7] = self.gold / 20, self.workers / 10, health
        seen[..., 8:11], seen[..., 11] = self.army / 5, self.turn[:, None] / TURNS
        masks: Any = np.ones((*health.shape, 8), bool)
        masks[..., :5] = self.gold[..., None] >= COST
        return seen, masks, np.ones(health.shape, bool)

    def render(self, game: int) -> str:
        return f"turn {self.turn[game]}  health {self.health[game].round(1)}  army {self.army[game].round(1).tolist()}"
