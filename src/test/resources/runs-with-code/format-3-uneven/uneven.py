"""One round between players whose spaces differ: the chooser wins by naming the parity of the hider's number."""

from __future__ import annotations

from typing import Any

from gymnasium import spaces
from pettingzoo import ParallelEnv

SIZES = {"chooser": 2, "hider": 3}
Table = dict[str, Any]


class Uneven(ParallelEnv):  # type: ignore[misc]
    def __init__(self) -> None:
        self.possible_agents = list(SIZES)

    def observation_space(self, agent: str) -> Any:
        return spaces.Discrete(SIZES[agent])

    def action_space(self, agent: str) -> Any:
        return spaces.Discrete(SIZES[agent])

    def reset(self, seed: int | None = None, options: Table | None = None) -> tuple[Table, Table]:
        self.agents = list(SIZES)
        return _both(0), _both({})

    def step(self, actions: Table) -> tuple[Table, Table, Table, Table, Table]:
        won = 1 if actions["chooser"] == actions["hider"] % 2 else -1
        self.agents = []
        return _both(1), {"chooser": won, "hider": -won}, _both(True), _both(False), _both({})


def _both(value: object) -> Table:
    return dict.fromkeys(SIZES, value)


def parallel_env() -> Uneven:
    return Uneven()
