"""Small games whose best play is known, for the tests."""

from __future__ import annotations

from typing import Any, ClassVar

import numpy as np
from gymnasium import spaces
from pettingzoo import ParallelEnv

Step = tuple[dict[str, Any], dict[str, float], dict[str, bool], dict[str, bool], dict[str, Any]]


class Echo(ParallelEnv):  # type: ignore[misc]
    """Each player is shown a word, -1 or 0, and a turn later scores for saying it. The word 1 is never allowed.

    Only memory does better than a half. The spaces are Dicts whose keys are not in sorted order.
    """

    metadata: ClassVar[dict[str, Any]] = {"name": "echo"}
    possible_agents: ClassVar[list[str]] = ["left", "right"]

    def __init__(self) -> None:
        self._seen = spaces.Dict([("word", spaces.Box(-1, 1, (2,))), ("turn", spaces.Discrete(3))])
        self._acts = spaces.Dict([("say", spaces.Discrete(3, start=-1)), ("nod", spaces.Discrete(2))])

    def observation_space(self, agent: str) -> spaces.Dict:
        return self._seen

    def action_space(self, agent: str) -> spaces.Dict:
        return self._acts

    def reset(self, seed: int | None = None, options: object = None) -> tuple[dict[str, Any], dict[str, Any]]:
        self.agents, self.turn = self.possible_agents[:], 0
        self.words = dict(zip(self.agents, np.random.default_rng(seed).integers(-1, 1, 2), strict=True))
        return self._observations(), self._infos()

    def step(self, actions: dict[str, Any]) -> Step:
        if any(action["say"] == 1 for action in actions.values()):
            raise ValueError("the word 1 is not allowed")
        self.turn += 1
        over = self.turn == 2
        rewards = {agent: float(over and actions[agent]["say"] == self.words[agent]) for agent in self.agents}
        ended, cut = dict.fromkeys(self.agents, over), dict.fromkeys(self.agents, False)
        self.agents = [] if over else self.agents
        return self._observations(), rewards, ended, cut, self._infos()

    def _observations(self) -> dict[str, Any]:
        shown = {agent: np.eye(2, dtype=np.float32)[word] * (self.turn == 0) for agent, word in self.words.items()}
        return {agent: {"word": word, "turn": self.turn} for agent, word in shown.items()}

    def _infos(self) -> dict[str, Any]:
        mask = {"say": np.array([1, 1, 0], np.int8), "nod": np.ones(2, np.int8)}
        return {agent: {"action_mask": mask} for agent in self.possible_agents}


class Aim(ParallelEnv):  # type: ignore[misc]
    """One move in a box, which earns its distance from the lower bound. A time limit ends the episode."""

    metadata: ClassVar[dict[str, Any]] = {"name": "aim"}
    possible_agents: ClassVar[list[str]] = ["left", "right"]
    SEEN, ACTS = spaces.Box(0, 1, (1,)), spaces.Box(2, 3, (1, 1))

    def observation_space(self, agent: str) -> spaces.Box:
        return self.SEEN

    def action_space(self, agent: str) -> spaces.Box:
        return self.ACTS

    def reset(self, seed: int | None = None, options: object = None) -> tuple[dict[str, Any], dict[str, Any]]:
        self.agents = self.possible_agents[:]
        return {agent: np.zeros(1, np.float32) for agent in self.agents}, {}

    def step(self, actions: dict[str, Any]) -> Step:
        self.agents = []
        rewards = {agent: float(action[0, 0] - 2) for agent, action in actions.items()}
        seen = {agent: np.ones(1, np.float32) for agent in actions}
        return seen, rewards, dict.fromkeys(actions, False), dict.fromkeys(actions, True), {}


class Numbered:
    """One move in RLlib's form. Its keys are numbers, it draws from NumPy's global generator, and an action pays."""

    observation_space = spaces.Dict([(0, spaces.Discrete(1)), (7, spaces.Box(0, 1, (1,)))])  # type: ignore[list-item]
    action_space = spaces.Dict([(3, spaces.Discrete(2))])  # type: ignore[list-item]

    def reset(self, seed: int | None = None) -> tuple[dict[str, Any], dict[str, Any]]:
        return {agent: {0: 0, 7: np.random.random(1).astype(np.float32)} for agent in "ab"}, {}

    def step(self, actions: dict[str, Any]) -> Step:
        return {}, {agent: float(action[3]) for agent, action in actions.items()}, {"__all__": True}, {}, {}
