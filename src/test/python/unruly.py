"""An environment that prints into every stream, and dies, dawdles or hangs while a file says so."""

import os
import time
from pathlib import Path

from pennies import Pennies


class Unruly(Pennies):
    def __init__(self, orders):
        super().__init__(3)
        self.orders = Path(orders)

    def step(self, actions):
        print("chatter")
        os.write(1, b"\0\0\0\0A")
        order = self.orders.read_text()
        if order == "die":
            raise ValueError("the pennies are lost")
        if order == "dawdle":
            time.sleep(0.1)
        while order == "hang":
            time.sleep(1)
        return super().step(actions)


def parallel_env(orders):
    return Unruly(orders)
