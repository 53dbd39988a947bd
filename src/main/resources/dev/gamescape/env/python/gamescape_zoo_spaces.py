"""Translates between an agent's Gymnasium spaces and the flat arrays of the bridge."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
from gamescape_batch import Spaces
from gamescape_wire import RefusalError, RuleError
from gymnasium import spaces

MASK = "action_mask"
ONE = b"\0\0\x80\x3f"  # As a little-endian float32.
BOOL, INT8, UINT8 = np.dtype(np.bool_), np.dtype(np.int8), np.dtype(np.uint8)


class Observations:
    """An array of two or three axes keeps its shape. All else is flattened as Gymnasium does it, without the mask."""

    def __init__(self, agent: object, space: Any) -> None:
        self._agent = agent
        self._key = "observation"
        if isinstance(space, spaces.Dict):
            parts = {key: part for key, part in space.spaces.items() if key != MASK} or dict(space.spaces)
            if len(parts) == 1:
                ((self._key, space),) = parts.items()
            elif MASK in space.spaces:
                space = spaces.Dict(parts)
        if not isinstance(space, spaces.Space) or not space.is_np_flattenable or not spaces.flatdim(space):
            raise RefusalError(f"{agent} has the observation space {space}, and a network needs one of a fixed size")
        self._space = space
        self._parts = set(space.spaces) if isinstance(space, spaces.Dict) else set()
        self._is_array = isinstance(space, (spaces.Box, spaces.MultiBinary))
        self._start = int(space.start) if isinstance(space, spaces.Discrete) else None
        self.size = int(spaces.flatdim(space))
        self.shape = (
            [int(axis) for axis in space.shape] if self._is_array and len(space.shape) in (2, 3) else [self.size]
        )
        self.bytes = isinstance(space, spaces.MultiBinary) or (
            self._is_array and space.dtype in (BOOL, INT8, UINT8) and bool(np.all(space.low >= 0))
        )
        self._padding = b""

    def pad(self, size: int) -> None:
        self.shape = [size]
        self._padding = bytes((size - self.size) * (1 if self.bytes else 4))

    def content(self, seen: Any) -> Any:
        """The observation without the dictionary that carries its mask, whether or not the space declares that."""
        if isinstance(seen, (dict, Mapping)) and not (self._parts and self._parts <= seen.keys()):
            return seen.get(self._key, seen)
        return seen

    def encode(self, content: Any) -> bytes:
        try:
            if self._start is not None:
                index = int(content if isinstance(content, int) else np.asarray(content).item()) - self._start
                if not 0 <= index < self.size:
                    raise ValueError(f"it is {content}")
                return bytes(4 * index) + ONE + bytes(4 * (self.size - 1 - index)) + self._padding
            values = np.asarray(content) if self._is_array else spaces.flatten(self._space, content)
            if values.size != self.size or content is None:
                raise ValueError("it is None" if content is None else f"its shape is {values.shape}")
            return (_as_bytes(values) if self.bytes else values.astype("<f4", copy=False).tobytes()) + self._padding
        except (ValueError, TypeError, KeyError, IndexError) as error:
            raise RuleError(
                "observations fit their space",
                f"an observation of {self._agent} does not fit {self._space}: {_cause(error)}",
                "make observation_space() agree with the observations",
            ) from error


def _as_bytes(values: Any) -> bytes:
    data: bytes = values.tobytes()
    kind = values.dtype
    if (kind == INT8 and data.isascii()) or kind in (UINT8, BOOL):
        return data
    cast = values.astype(UINT8)
    if (cast != values).any():
        raise ValueError(f"it holds {values[cast != values].flat[0]}")
    return bytes(cast.tobytes())


def _cause(error: Exception) -> str:
    return f"it lacks the key {error}" if isinstance(error, KeyError) else str(error)


class Choices:
    """Discrete, MultiDiscrete or MultiBinary actions."""

    def __init__(self, agent: object, space: Any) -> None:
        self._agent = agent
        self._space = space
        self._binary = isinstance(space, spaces.MultiBinary)
        self.single = isinstance(space, spaces.Discrete)
        counts = space.n if self.single else np.full(space.shape, 2) if self._binary else space.nvec
        self.sizes: list[int] = np.ravel(counts).tolist()
        self._start = int(space.start) if self.single else getattr(space, "start", 0)
        self._length = sum(self.sizes)
        self._all = b"\1" * self._length
        self._padding = b""

    def pad(self, size: int) -> None:
        self._padding = bytes(size - self._length)
        self.sizes = [size]

    def describe(self, seen: Observations) -> Spaces:
        return Spaces(seen.shape, seen.bytes, sizes=self.sizes)

    def decode(self, values: list[float], episode: int) -> Any:
        if self.single:
            return int(values[episode]) + self._start
        count = len(self.sizes)
        options = np.array(values[episode * count : (episode + 1) * count], self._space.dtype)
        return options.reshape(self._space.shape) + self._start

    def mask(self, given: Any) -> tuple[bytes, bool]:
        """A byte for each option, and whether a choice had no legal one and was given its first."""
        if given is None:
            return self._all + self._padding, False
        if self.single and type(given) is np.ndarray and given.itemsize == 1 and given.size == self._length:
            mask = given.tobytes()
            if mask.count(0) < self._length:
                return mask + self._padding, False
        return self._mended(self._flat(given))

    def _flat(self, given: Any) -> bytearray:
        values = _joined(given)
        if self._binary and values.size == len(self.sizes):
            # As in Gymnasium, 0 and 1 force their value, and 2 leaves the choice open.
            values = np.stack([values != 1, values != 0], axis=1)
        if values.size != self._length or values.dtype.kind not in "biuf":
            raise RuleError(
                "an action mask has an entry for each action",
                f"the mask of {self._agent} has {values.size} entries of {values.dtype.name} for {self._space}",
                "give 1 for each legal action and 0 for each other one",
            )
        return bytearray(values.astype(BOOL).tobytes())

    def _mended(self, mask: bytearray) -> tuple[bytes, bool]:
        start, empty = 0, False
        for size in self.sizes:
            if not any(mask[start : start + size]):
                mask[start], empty = 1, True
            start += size
        return bytes(mask) + self._padding, empty


def _joined(mask: Any) -> Any:
    """Gymnasium gives a MultiDiscrete space a tuple of masks, with a level for each axis."""
    if isinstance(mask, (tuple, list)) and mask and isinstance(mask[0], (tuple, list, np.ndarray)):
        return np.concatenate([_joined(part) for part in mask])
    return np.ravel(mask)


class Vectors:
    """Box actions."""

    single = False

    def __init__(self, space: Any) -> None:
        self._space = space
        self._count = math.prod(space.shape)
        self._whole = space.dtype.kind != "f"
        # A bound of another type may have moved outwards when it was rounded to a float32.
        self._clipped = space.dtype != np.float32

    def describe(self, seen: Observations) -> Spaces:
        low, high = (
            [str(float(value)).replace("inf", "Infinity") for value in bound.flat]
            for bound in (self._space.low, self._space.high)
        )
        return Spaces(seen.shape, seen.bytes, low=low, high=high)

    def decode(self, values: list[float], episode: int) -> Any:
        space = self._space
        action = np.array(values[episode * self._count : (episode + 1) * self._count]).reshape(space.shape)
        if self._clipped:
            action = np.clip(np.rint(action) if self._whole else action, space.low, space.high)
        return np.asarray(action, space.dtype)

    def mask(self, given: Any) -> tuple[bytes, bool]:
        return b"", False


def actions_of(agent: object, space: Any) -> Choices | Vectors:
    if isinstance(space, (spaces.Discrete, spaces.MultiDiscrete, spaces.MultiBinary)):
        return Choices(agent, space)
    if isinstance(space, spaces.Box):
        return Vectors(space)
    raise RefusalError(
        f"{agent} has the action space {space}, and Gamescape takes Discrete, MultiDiscrete, MultiBinary and Box"
    )


def align(observations: list[Observations], actions: list[Choices | Vectors]) -> None:
    """Pads the spaces of two players with Discrete actions to one size. Stored policies of such games rely on it."""
    choices = [space for space in actions if isinstance(space, Choices) and space.single]
    if len(actions) != 2 or len(choices) != 2:
        return
    count = max(space.sizes[0] for space in choices)
    for space in choices:
        space.pad(count)
    first, second = observations
    first.bytes = second.bytes = first.bytes and second.bytes
    if first.shape != second.shape:
        for seen in observations:
            seen.pad(max(first.size, second.size))
