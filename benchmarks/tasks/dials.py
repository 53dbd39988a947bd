"""Several choices at once: MultiDiscrete, or MultiBinary with binary=true.

A round shows a position for each of `dials` dials, one-hot, and scores the share of dials that are set to theirs.
Random play scores rounds / positions, and perfect play scores rounds: 2 and 10 by default, and 5 and 10 if binary.
"""

from __future__ import annotations

from typing import Any

import numpy as np
from duel import Duel
from gymnasium import spaces


class Dials(Duel):
    def __init__(self, rounds: int = 10, dials: int = 6, positions: int = 5, binary: bool = False) -> None:
        self.dials = dials
        self.positions = 2 if binary else positions
        self._one_hot: Any = np.eye(self.positions, dtype=np.float32)
        actions = spaces.MultiBinary(dials) if binary else spaces.MultiDiscrete([positions] * dials)
        super().__init__(rounds, spaces.Box(0, 1, (dials * self.positions,), np.float32), actions)

    def show(self) -> Any:
        self.wanted = self.draws.integers(self.positions, size=self.dials)
        return self._one_hot[self.wanted].ravel()

    def score(self, action: Any) -> float:
        return int(np.count_nonzero(action == self.wanted)) / self.dials
