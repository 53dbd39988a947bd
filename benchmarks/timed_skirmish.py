"""The batched skirmish, which keeps the processor time of its own steps and of its whole process."""

import sys
import time
from pathlib import Path
from typing import Any

sys.path.append(str(Path(__file__).parents[1] / "examples"))
from vector_skirmish import Skirmish


class Timed(Skirmish):
    own = 0

    def step(self, actions: Any) -> tuple[Any, ...]:
        start = time.process_time_ns()
        result = super().step(actions)
        self.own += time.process_time_ns() - start
        return result

    def render(self, game: int) -> str:
        return f"{self.own} {time.process_time_ns()}"
