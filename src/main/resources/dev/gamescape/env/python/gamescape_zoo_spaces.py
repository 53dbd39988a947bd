"""Translates between an agent's Gymnasium observation space and the flat arrays of the bridge."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np
from gamescape_wire import RefusalError, RuleError
from gymnasium import spaces

MASK = "action_mask"
ONE = b"\0\0\x80\x3f"  # As a little-endian float32.
BOOL, INT8, UINT8 = np.dtype(np.bool_), np.dtype(np.int8), np.dtype(np.uint8)


class Observations:
    """An array of two or three axes keeps its shape. All else is flattened as Gymnasium does it, without the mask."""

    def __init__(self, agent: object, space: Any) -> None:
        self._agent = agent
        self.key = "observation"
        self.keyed = False
        """Whether the space is a Dict of which one part, that under `key`, is all there is to see."""
        if isinstance(space, spaces.Dict):
            parts = {key: part for key, part in space.spaces.items() if key != MASK} or dict(space.spaces)
            if len(parts) == 1:
                ((self.key, space),) = parts.items()
                self.keyed = True
            elif MASK in space.spaces:
                # This sorts the keys, and stored policies rely on that order.
                space = spaces.Dict(parts)
        if not isinstance(space, spaces.Space) or not space.is_np_flattenable or not spaces.flatdim(space):
            raise RefusalError(f"{agent} has the observation space {space}, and a network needs one of a fixed size")
        self.space = space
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
            return seen.get(self.key, seen)
        return seen

    def encode(self, content: Any) -> bytes:
        try:
            if self._start is not None:
                index = int(content if isinstance(content, int) else np.asarray(content).item()) - self._start
                if not 0 <= index < self.size:
                    raise ValueError(f"it is {content}")
                return bytes(4 * index) + ONE + bytes(4 * (self.size - 1 - index)) + self._padding
            values = np.asarray(content) if self._is_array else spaces.flatten(self.space, content)
            if values.size != self.size or content is None:
                raise ValueError("it is None" if content is None else f"its shape is {values.shape}")
            return (_as_bytes(values) if self.bytes else values.astype("<f4", copy=False).tobytes()) + self._padding
        except (ValueError, TypeError, KeyError, IndexError) as error:
            raise RuleError(
                "observations fit their space",
                f"an observation of {self._agent} does not fit {self.space}: {_cause(error)}",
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
