"""A game of Pgx as a vector environment."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

import gamescape_vector
import jax
import numpy as np
import pgx
from gamescape_code import digest
from gamescape_names import split
from gamescape_vector import VectorGame
from gamescape_wire import RefusalError
from gymnasium import spaces

MIN_BATCH = 32
TRIAL_ROUNDS = 3
PLAYING = ("init", "_init", "_step", "_observe", "num_players")


def open_game(specification: str) -> VectorGame:
    """For the name of one of Pgx's games, or for FILE.py:CLASS."""
    # A GPU is the learner's, and JAX would take most of its memory.
    if not jax.config.jax_platforms:
        jax.config.update("jax_platforms", "cpu")
    name, member, parameters = split(specification)
    if member or name.endswith(".py"):
        return gamescape_vector.open_game(specification, lambda kind, /, **given: _factory(kind(**given)), PLAYING)
    if name not in pgx.available_envs() or parameters:
        raise RefusalError(f"name your own game as pgx:FILE.py:CLASS, or one of {', '.join(pgx.available_envs())}")
    env = pgx.make(name)
    game = VectorGame(_factory(env))
    game.code = partial(digest, set(), type(env).__mro__, {})
    return game


def _factory(env: Any) -> Callable[[int, int], PgxGames]:
    if not isinstance(env, pgx.Env):
        raise RefusalError(f"it makes a {type(env).__name__}, which is no pgx.Env")

    def init(key: Any, size: int) -> Any:
        return jax.vmap(env.init)(jax.random.split(key, size))

    def step(state: Any, actions: Any, key: Any) -> Any:
        key, own = jax.random.split(key)
        return jax.vmap(env.step)(state, actions, jax.random.split(own, len(actions))), key

    shapes = jax.eval_shape(env.init, jax.random.PRNGKey(0))
    return partial(PgxGames, env, shapes, jax.jit(init, static_argnums=1), jax.jit(step))


class PgxGames:
    """Pgx numbers the players anew in each game. Here they are numbered in the order of their first moves.

    JAX compiles once for each size of batch, so a batch is filled up to a power of two.
    """

    def __init__(self, env: Any, shapes: Any, init: Any, step: Any, count: int, seed: int) -> None:
        self._init, self._step = init, step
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
        self._ids = self._order(self._state)
        return self._views()

    def _order(self, state: Any) -> Any:
        """Each game's players as they come to move in a trial of a few rounds. The others follow by their numbers."""
        games, first = np.arange(self._count), self._own(state.current_player)[:, None]
        if hasattr(state, "_shuffled_players"):
            # Pgx's own games say how they are seated, and a trial could end before all have moved.
            seated = self._own(state._shuffled_players)
            places = (seated == first).argmax(axis=1)[:, None] + np.arange(self.players)
            return np.take_along_axis(seated, places % self.players, axis=1)
        steps = 0 if self.players == 2 else TRIAL_ROUNDS * self.players
        times = steps + (np.arange(self.players) - first) % self.players
        for time in range(steps):
            movers = games, self._own(state.current_player)
            times[movers] = np.where(self._own(state.terminated), times[movers], np.minimum(times[movers], time))
            state, _ = self._step(
                state, np.argmax(np.asarray(state.legal_action_mask), axis=1).astype(np.int32), self._key
            )
        return times.argsort(axis=1)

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
