"""A slow simulator: many_rounds.py with a wait of `milliseconds` in every step, which takes no processor time."""

from __future__ import annotations

import time

from duel import Table
from many_rounds import ManyRounds


class Waiting(ManyRounds):
    def __init__(self, rounds: int = 5, milliseconds: float = 10) -> None:
        super().__init__(rounds)
        self.milliseconds = milliseconds

    def step(self, actions: Table) -> tuple[Table, Table, Table, Table, Table]:
        time.sleep(self.milliseconds / 1000)
        return super().step(actions)
