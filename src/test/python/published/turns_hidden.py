"""Matching pennies, written in turns, in which the first coin stays hidden. Its parallel_env is the same game."""

from pettingzoo.utils.conversions import parallel_wrapper_fn
from turns_with_parallel import Follow


class Hidden(Follow):
    def observe(self, agent):
        return super().observe(agent) | {"observation": 0 * self.coin}


def env():
    return Hidden(mask_always=True)


parallel_env = parallel_wrapper_fn(env)
