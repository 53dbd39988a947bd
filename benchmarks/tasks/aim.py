"""Continuous actions: hit a target in the box [0, 10] x [-5, -1].

A round shows a target that is uniform in the box. An action scores 1, less its mean distance from the target along the
two axes as a share of their lengths. Uniformly random play scores 2/3 a round, always aiming at the centre 3/4, and
perfect play 1: by default 6.67, 7.5 and 10 in all.
"""

from __future__ import annotations

from typing import Any

import numpy as np
from duel import Duel
from gymnasium import spaces

LOW, HIGH = np.array([0, -5], np.float32), np.array([10, -1], np.float32)


class Aim(Duel):
    def __init__(self, rounds: int = 10) -> None:
        super().__init__(rounds, spaces.Box(LOW, HIGH), spaces.Box(LOW, HIGH))

    def show(self) -> Any:
        self.target = LOW + (HIGH - LOW) * self.draws.random(2, np.float32)
        return self.target

    def score(self, action: Any) -> float:
        return 1 - float((np.abs(action - self.target) / (HIGH - LOW)).sum()) / 2
