"""A long episode in which every round pays at once.

A round shows one of `symbols` symbols, and naming the next one in their cycle scores 1. Random play scores
rounds / symbols, and perfect play scores rounds: 30 and 120 by default.
"""

from __future__ import annotations

from typing import Any

from duel import Duel
from gymnasium import spaces


class ManyRounds(Duel):
    def __init__(self, rounds: int = 120, symbols: int = 4) -> None:
        super().__init__(rounds, spaces.Discrete(symbols), spaces.Discrete(symbols))
        self.symbols = symbols

    def show(self) -> int:
        self.symbol = int(self.draws.random() * self.symbols)
        return self.symbol

    def score(self, action: Any) -> float:
        return float(action == (self.symbol + 1) % self.symbols)
