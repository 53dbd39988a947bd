"""A game of Pgx as a vector environment."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache, partial
from typing import Any

import jax
import numpy as np
import pgx
from gamescape_wire import RefusalError
from gymnasium import spaces

MIN_BATCH = 32


def factory(name: str) -> Callable[[int, int], PgxGames]:
    # A GPU is the learner's, and JAX would take most of its memory.
    if not jax.config.jax_platforms:
        jax.config.update("jax_platforms", "cpu")
    if name not in pgx.available_envs():
        raise RefusalError(f"Pgx has no such game; it has {', '.join(pgx.available_envs())}")
    return partial(PgxGames, name)


@cache
def _compiled(name: str) -> tuple[Any, Any, Any, Any]:
    env = pgx.make(name)

    def init(key: Any, size: int) -> Any:
        return jax.vmap(env.init)(jax.random.split(key, size))

    def step(state: Any, actions: Any, key: Any) -> Any:
        key, own = jax.random.split(key)
        return jax.vmap(env.step)(state, actions, jax.random.split(own, len(actions))), key

    return env, jax.eval_shape(env.init, jax.random.PRNGKey(0)), jax.jit(init, static_argnums=1), jax.jit(step)


class PgxGames:
    """Pgx numbers the players anew in each game. Here player 0 is the one who moves first.

    JAX compiles once for each size of batch, so a batch is filled up to a power of two.
    """

    def __init__(self, name: str, count: int, seed: int) -> None:
        env, shapes, self._init, self._step = _compiled(name)
        self.players = env.num_players
        binary = shapes.observation.dtype == np.bool_
        low, high, kind = (0, 1, np.uint8) if binary else (-np.inf, np.inf, np.float32)
        self.observation_space = spaces.Box(low, high, shapes.observation.shape, kind)
        self.action_space = spaces.Discrete(shapes.legal_action_mask.shape[0])
        self._count, self._seed = count, seed
        self._size = max(MIN_BATCH, 1 << (count - 1).bit_length())

    def reset(self) -> tuple[Any, ...]:
        first, self._key = jax.random.split(jax.random.PRNGKey(self._seed))
        self._state = self._init(first, self._size)
        self._ids = (self._own(self._state.current_player)[:, None] + np.arange(self.players)) % self.players
        return self._views()

    def step(self, actions: Any) -> tuple[Any, ...]:
        # A game that only fills the batch ends at its first illegal move, and then stands still.
        chosen: Any = np.zeros(self._size, np.int32)
        chosen[: self._count] = actions[self._acting]
        state, self._key = self._step(self._state, chosen, self._key)
        self._state = state
        rewards = np.take_along_axis(self._own(state.rewards), self._ids, axis=1)
        return *self._views(), rewards, self._own(state.terminated) | self._own(state.truncated)

    def _own(self, values: Any) -> Any:
        return np.asarray(values)[: self._count]

    def _views(self) -> tuple[Any, ...]:
        """Only the mover's observation and mask are read."""
        self._acting = self._ids == self._own(self._state.current_player)[:, None]
        shown = (self._own(self._state.observation), self._own(self._state.legal_action_mask))
        return *(
            np.broadcast_to(own[:, None], (self._count, self.players, *own.shape[1:])) for own in shown
        ), self._acting
