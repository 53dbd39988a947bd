"""Memory: the first step shows one of `cues` cues, and naming it `delay` steps later scores 1.

An observation is the cue, one-hot or all zeros, and a flag that is set in the step that asks for it. Random play scores
1 / cues, as does any policy without memory, and perfect play scores 1.
"""

from __future__ import annotations

from typing import Any

import numpy as np
from duel import Duel
from gymnasium import spaces


class Cue(Duel):
    def __init__(self, delay: int = 5, cues: int = 4) -> None:
        super().__init__(delay + 1, spaces.Box(0, 1, (cues + 1,), np.float32), spaces.Discrete(cues))
        self.delay = delay
        self.cues = cues

    def show(self) -> Any:
        seen: Any = np.zeros(self.cues + 1, np.float32)
        if self.round == 0:
            self.cue = int(self.draws.integers(self.cues))
            seen[self.cue] = 1
        seen[-1] = self.round == self.delay
        return seen

    def score(self, action: Any) -> float:
        return float(self.round == self.delay and action == self.cue)
