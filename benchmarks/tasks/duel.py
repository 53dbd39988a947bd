"""What the tasks share: both agents try the same task, and each is paid their own score less the other's.

So each game is zero-sum. Against a uniformly random opponent, random play has a mean payoff of 0, and perfect play
has the perfect score less the random score. Name a task as in `--game 'pettingzoo:benchmarks/tasks/cue.py(delay=8)'`.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from typing import Any

import numpy as np
from pettingzoo import ParallelEnv

AGENTS = ("first", "second")
Table = dict[str, Any]


class Duel(ParallelEnv, ABC):  # type: ignore[misc]
    """A fixed number of rounds. The scores are never shown."""

    def __init__(self, rounds: int, observations: Any, actions: Any) -> None:
        self.metadata = {"name": type(self).__name__.lower()}
        self.possible_agents = list(AGENTS)
        self.rounds = rounds
        self._observations = observations
        self._actions = actions

    @abstractmethod
    def show(self) -> Any:
        """Draws the task of the current round, and returns what both agents see."""

    @abstractmethod
    def score(self, action: Any) -> float:
        """What an action scores in the current round."""

    def observation_space(self, agent: str) -> Any:
        return self._observations

    def action_space(self, agent: str) -> Any:
        return self._actions

    def reset(self, seed: int | None = None, options: Table | None = None) -> tuple[Table, Table]:
        self.agents = list(AGENTS)
        self.round = 0
        self.draws = np.random.default_rng(seed)
        self._shown = self.show()
        return _both(self._shown), _both({})

    def step(self, actions: Table) -> tuple[Table, Table, Table, Table, Table]:
        first, second = AGENTS
        lead = self.score(actions[first]) - self.score(actions[second])
        self.round += 1
        over = self.round == self.rounds
        if over:
            self.agents = []
        else:
            self._shown = self.show()
        return _both(self._shown), {first: lead, second: -lead}, _both(over), _both(False), _both({})


def _both(value: object) -> Table:
    return dict.fromkeys(AGENTS, value)
