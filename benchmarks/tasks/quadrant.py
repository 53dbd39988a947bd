"""Pixels: an image of size x size x 3 bytes.

A round shows a red square and a blue one on grey, and naming the quadrant of the red one scores 1. Random play scores
rounds / 4, and perfect play scores rounds: 5 and 20 by default.
"""

from __future__ import annotations

from typing import Any

import numpy as np
from duel import Duel
from gymnasium import spaces

GREY, RED, BLUE = 60, (230, 40, 40), (40, 40, 230)


class Quadrant(Duel):
    def __init__(self, rounds: int = 20, size: int = 84) -> None:
        super().__init__(rounds, spaces.Box(0, 255, (size, size, 3), np.uint8), spaces.Discrete(4))
        self.size = size

    def show(self) -> Any:
        image: Any = np.full((self.size, self.size, 3), GREY, np.uint8)
        self._paint(image, BLUE)
        self.quadrant = self._paint(image, RED)
        return image

    def _paint(self, image: Any, colour: tuple[int, int, int]) -> int:
        half, side = self.size // 2, max(1, self.size // 10)
        quadrant = int(self.draws.integers(4))
        top, left = half * np.array(divmod(quadrant, 2)) + self.draws.integers(half - side + 1, size=2)
        image[top : top + side, left : left + side] = colour
        return quadrant

    def score(self, action: Any) -> float:
        return float(action == self.quadrant)
