"""An environment that steps many games as arrays. They pass through memory that VectorEpisodes.java maps too."""

from __future__ import annotations

import contextlib
import json
import math
import mmap
import os
import random
import struct
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from typing import Any

import gamescape_lifetime as lifetime
import numpy as np
from gamescape_batch import Game, declarations
from gamescape_code import digest, source_file
from gamescape_names import module_from, split
from gamescape_wire import RefusalError, RuleError
from gamescape_zoo_actions import actions_of
from gamescape_zoo_layout import layout
from gamescape_zoo_render import render
from gamescape_zoo_spaces import MASK, Observations
from gymnasium import spaces

RESET = ("observations", "masks", "acting")
STEP = (*RESET, "rewards", "done")


def open_game(
    specification: str, adapt: Callable[..., Callable[[int, int], Any]] = partial, playing: Iterable[str] = ()
) -> VectorGame:
    """`adapt` turns the class and its parameters into a factory of vector environments, which call `playing`."""
    source, member, parameters = split(specification)
    if not source or not member:
        raise RefusalError("name a file and its class, as in my_env.py:Duel")
    kind = getattr(module_from(source), member, None)
    if not callable(kind):
        raise RefusalError(f"{source} has no class {member}")
    game = VectorGame(adapt(kind, **parameters))
    game.declared["source"] = source_file(specification)
    game.code = partial(digest, {member, *playing}, getattr(kind, "__mro__", ()), parameters)
    return game


class VectorGame(Game):
    """A batch of episodes is a new environment, of whose games only the first episode counts."""

    def __init__(self, make: Callable[[int, int], Any]) -> None:
        self._make = make
        self._env = env = lifetime.track(make(2, 0))
        for name in ("players", "observation_space", "action_space", "reset", "step"):
            if not hasattr(env, name):
                raise RefusalError(f"{type(env).__name__} has no {name}, which a vector environment needs")
        agents = list(env.players) if isinstance(env.players, (list, tuple)) else [""] * int(env.players)
        if len(agents) < 2:
            raise RefusalError(f"players is {env.players}, and a game needs two")
        self._seen, self._space = Observations("a player", env.observation_space), env.action_space
        codec = actions_of("a player", self._space)
        super().__init__([codec.describe(self._seen) for _ in agents], None)
        for own, agent in zip(self.spaces, agents, strict=True):
            own.layout = layout(env, agent, self._seen, self._space)
        self.gym_spaces = [(env.observation_space, self._space)] * self.players
        self.declared = declarations(env, agents)
        self._shared: dict[str, Any] = {}
        self._memory: mmap.mmap | None = None

    def answer(self, kind: bytes, body: bytes) -> bytes:
        if kind == b"S":
            self._publish("step", self._env.step(_actions(self._space, self._shared["actions"])), STEP)
            seen = self._shared["observations"].ravel()
            # One product finds a feature that is not finite, many times faster than a test of each.
            with np.errstate(all="ignore"):
                return b"" if self._seen.bytes or math.isfinite(seen @ seen) else b"?"
        if kind == b"B":
            self._begin(**json.loads(body))
            return b""
        return json.dumps(render(self._env, *struct.unpack("<i", body))).encode()

    def _begin(self, file: str, count: int, seed: int, offsets: dict[str, int]) -> None:
        if file:
            with open(file, "r+b") as opened:
                self._memory = mmap.mmap(opened.fileno(), 0)
            # At once, since either process may be killed in a slow reset(). Windows deletes no file that is mapped.
            with contextlib.suppress(OSError):
                os.unlink(file)
        own, seats = self.spaces[0], (count, self.players)
        arrays = {
            "observations": ((*seats, self._seen.size), "u1" if self._seen.bytes else "<f4"),
            "masks": ((*seats, sum(own.sizes)), "?"),
            "acting": (seats, "?"),
            "rewards": (seats, "<f8"),
            "done": ((count,), "?"),
            "actions": ((*seats, len(own.sizes) + len(own.low)), "<f4"),
        }
        self._shared = {name: np.ndarray(*arrays[name], self._memory, offsets[name]) for name in arrays}
        lifetime.close(self._env)
        random.seed(seed)
        np.random.seed(seed)
        self._env = lifetime.track(self._make(count, seed))
        self._publish("reset", self._env.reset(), RESET)

    def _publish(self, method: str, result: Any, names: tuple[str, ...]) -> None:
        if not isinstance(result, (tuple, list)) or len(result) != len(names):
            what = f"{len(result)} values" if isinstance(result, (tuple, list)) else f"one {type(result).__name__}"
            raise RuleError(
                f"{method}() has to return {', '.join(names[:-1])} and {names[-1]}",
                f"it returned {what}",
                "return an array for each",
            )
        for name, value in zip(names, result, strict=True):
            try:
                if name == "observations":
                    _observe(self._seen.space, self._seen.content(value), self._shared[name])
                elif name == "masks":
                    self._share_masks(result[0].get(MASK) if isinstance(result[0], Mapping) else None, value)
                else:
                    _copy(value, self._shared[name])
            except (ValueError, TypeError, KeyError, IndexError) as error:
                raise RuleError(
                    "arrays start [count, players] and fit the spaces",
                    f"the {name} that {method}() returned do not fit {self._shared[name].shape}: {error}",
                    "give done the shape [count], and each other array those two axes and then its own",
                ) from error

    def _share_masks(self, *given: Any) -> None:
        """An option is legal if each mask that the environment gives allows it."""
        out = self._shared["masks"]
        first, *others = [mask for mask in given if mask is not None] or [None]
        _mask(self._space, first, out)
        for mask in others:
            _mask(self._space, mask, also := np.empty_like(out))
            out &= also


def _copy(value: Any, out: Any) -> None:
    array = np.asarray(value)
    if array.shape[:2] != out.shape[:2] or array.size != out.size:
        raise ValueError(f"their shape is {array.shape}")
    np.copyto(out, array.reshape(out.shape), casting="unsafe")


def _parts(space: Any) -> list[tuple[Any, Any]]:
    if isinstance(space, spaces.Dict):
        return list(space.spaces.items())
    return list(enumerate(space.spaces)) if isinstance(space, spaces.Tuple) else []


def _observe(space: Any, value: Any, out: Any) -> None:
    """Flattens as Gymnasium does. An array that is flat already is taken as it is."""
    start = 0
    if isinstance(value, (Mapping, tuple, list)) and _parts(space):
        for key, part in _parts(space):
            _observe(part, value[key], out[..., start : (start := start + spaces.flatdim(part))])
    elif isinstance(space, (spaces.Discrete, spaces.MultiDiscrete)):
        options = (np.asarray(value) - space.start).reshape(*out.shape[:2], -1)
        for index, size in enumerate(_sizes(space)):
            _copy(options[..., index, None] == np.arange(size), out[..., start : (start := start + size)])
    else:
        _copy(value, out)


def _sizes(space: Any) -> list[int]:
    """The number of options of each choice."""
    if _parts(space):
        return [size for _, part in _parts(space) for size in _sizes(part)]
    if isinstance(space, spaces.MultiBinary):
        return [2] * math.prod(space.shape)
    return (
        []
        if isinstance(space, spaces.Box)
        else np.ravel(getattr(space, "nvec", None) if space.shape else space.n).tolist()
    )


def _mask(space: Any, value: Any, out: Any) -> None:
    """From one flat array, or one for each part. None allows all."""
    if value is None or not out.size:
        out[...] = True
    elif isinstance(value, (Mapping, tuple, list)):
        start = 0
        for key, part in _parts(space) or [(index, spaces.Discrete(size)) for index, size in enumerate(_sizes(space))]:
            own = value.get(key) if isinstance(value, Mapping) else value[key]
            _mask(part, own, out[..., start : (start := start + sum(_sizes(part)))])
    else:
        _copy(value, out)


def _count(space: Any) -> int:
    return sum(_count(part) for _, part in _parts(space)) if _parts(space) else math.prod(space.shape)


def _actions(space: Any, values: Any) -> Any:
    """New arrays in the form of the space, from components that lie side by side."""
    if _parts(space):
        start, parts = 0, {}
        for key, part in _parts(space):
            parts[key] = _actions(part, values[..., start : start + _count(part)])
            start += _count(part)
        return parts if isinstance(space, spaces.Dict) else tuple(parts.values())
    values = values.reshape(*values.shape[:2], *space.shape)
    if isinstance(space, spaces.Box):
        return np.clip(values if space.dtype.kind == "f" else np.rint(values), space.low, space.high).astype(
            space.dtype
        )
    options = values.astype(space.dtype)
    return options + space.start if hasattr(space, "start") and space.start.any() else options
