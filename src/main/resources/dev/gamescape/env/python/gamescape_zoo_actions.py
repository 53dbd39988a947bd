"""Translates between an agent's Gymnasium action space and the flat actions and masks of the bridge."""

from __future__ import annotations

import itertools
import math
import random
from collections.abc import Mapping
from typing import Any

import numpy as np
from gamescape_batch import Spaces
from gamescape_wire import RefusalError, RuleError
from gamescape_zoo_spaces import BOOL, Observations
from gymnasium import spaces


class Choices:
    """Discrete, MultiDiscrete or MultiBinary actions."""

    def __init__(self, agent: object, space: Any) -> None:
        self._agent = agent
        self._space = space
        self._binary = isinstance(space, spaces.MultiBinary)
        self.single = isinstance(space, spaces.Discrete)
        counts = space.n if self.single else np.full(space.shape, 2) if self._binary else space.nvec
        self.sizes: list[int] = np.ravel(counts).tolist()
        self.count = len(self.sizes)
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
        options = np.array(values[episode * self.count : (episode + 1) * self.count], self._space.dtype)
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
                mask_advice(self.sizes, values.size),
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
        self.count = math.prod(space.shape)
        self.sizes: list[int] = []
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
        action = np.array(values[episode * self.count : (episode + 1) * self.count]).reshape(space.shape)
        if self._clipped:
            action = np.clip(np.rint(action) if self._whole else action, space.low, space.high)
        return np.asarray(action, space.dtype)

    def mask(self, given: Any) -> tuple[bytes, bool]:
        return b"", False


class Composite:
    """Dict or Tuple actions. Their parts lie side by side in the order of the space, and so do the parts' masks."""

    single = False

    def __init__(self, agent: object, space: Any) -> None:
        self._agent = agent
        self._space = space
        self.keyed = isinstance(space, spaces.Dict)
        members = space.spaces.items() if self.keyed else enumerate(space.spaces)
        self.parts: dict[Any, Codec] = {key: actions_of(agent, part) for key, part in members}
        self.count: int = sum(part.count for part in self.parts.values())
        self.sizes: list[int] = [size for part in self.parts.values() for size in part.sizes]

    def describe(self, seen: Observations) -> Spaces:
        whole = Spaces(seen.shape, seen.bytes)
        for part in self.parts.values():
            own = part.describe(seen)
            whole.sizes += own.sizes
            whole.low += own.low
            whole.high += own.high
        if bool(whole.sizes) == bool(whole.low):
            raise RefusalError(
                f"{self._agent} has the action space {self._space}, and its parts have to be all choices or all Box; "
                "cut each Box into a few Discrete levels"
            )
        return whole

    def decode(self, values: list[float], episode: int) -> Any:
        action, start = {}, episode * self.count
        for key, part in self.parts.items():
            action[key] = part.decode(values[start : start + part.count], 0)
            start += part.count
        return action if self.keyed else tuple(action.values())

    def mask(self, given: Any) -> tuple[bytes, bool]:
        joined, empty = b"", False
        for part, own in zip(self.parts.values(), self._split(given), strict=True):
            mask, none_legal = part.mask(own)
            joined += mask
            empty |= none_legal
        return joined, empty

    def _split(self, given: Any) -> list[Any]:
        """A mask for each part, from one by key, by place or flat. A part that has none is free."""
        if given is None:
            return [None] * len(self.parts)
        entries = 0
        if isinstance(given, (dict, Mapping)):
            if given.keys() <= self.parts.keys():
                return [given.get(key) for key in self.parts]
            finding = f"the keys {list(given)}"
        elif isinstance(given, (tuple, list, np.ndarray)):
            joint = isinstance(given, np.ndarray) and given.size == math.prod(self.sizes) != sum(self.sizes)
            if len(given) == len(self.parts) and not any(map(np.isscalar, given)) and not joint:
                return list(given)
            if (entries := _joined(given).size) == sum(self.sizes):
                return np.split(_joined(given), np.cumsum([sum(part.sizes) for part in self.parts.values()])[:-1])
            finding = f"{entries} entries"
        else:
            finding = f"the type {type(given).__name__}"
        raise RuleError(
            "an action mask has an entry for each action",
            f"the mask of {self._agent} has {finding} for {self._space}",
            mask_advice(self.sizes, entries),
        )


Codec = Choices | Vectors | Composite


def actions_of(agent: object, space: Any) -> Codec:
    if isinstance(space, (spaces.Discrete, spaces.MultiDiscrete, spaces.MultiBinary)):
        return Choices(agent, space)
    if isinstance(space, spaces.Box):
        return Vectors(space)
    if isinstance(space, (spaces.Dict, spaces.Tuple)):
        return Composite(agent, space)
    raise RefusalError(
        f"{agent} has the action space {space}, and Gamescape takes Discrete, MultiDiscrete, MultiBinary and Box, "
        "and a Dict or a Tuple of them"
    )


def random_action(agent: object, space: Any, mask: Any, draws: random.Random) -> Any:
    codec = actions_of(agent, space)
    flat, legal = codec.describe(Observations(agent, spaces.Discrete(1))), codec.mask(mask)[0]
    values: list[float] = [
        draws.choice([option for option in range(end - start) if legal[start + option]])
        for start, end in itertools.pairwise(itertools.accumulate(flat.sizes, initial=0))
    ]
    values += [
        draws.uniform(*np.clip((-1, 1), float(low), float(high))) for low, high in zip(flat.low, flat.high, strict=True)
    ]
    return codec.decode(values, 0)


def mask_advice(sizes: list[int], entries: int) -> str:
    """What to do with a mask that has so many entries and does not fit."""
    if len(sizes) > 1 and entries == math.prod(sizes):
        return (
            f"one mask cannot cover combinations of choices, so flatten the action to Discrete({entries}), "
            f"and in step() take it apart with np.unravel_index(action, {tuple(sizes)})"
        )
    each = f": one mask for each part, or all {sum(sizes)} entries in a row" if len(sizes) > 1 else ""
    return "give 1 for each legal action and 0 for each other one" + each


def align(observations: list[Observations], actions: list[Codec]) -> bool:
    """Pads the spaces of two players with Discrete actions to one size, as runs before format 4 did.

    True if that changed any.
    """
    choices = [space for space in actions if isinstance(space, Choices) and space.single]
    if len(actions) != 2 or len(choices) != 2:
        return False
    first, second = observations
    differ = (choices[0].sizes, first.shape, first.bytes) != (choices[1].sizes, second.shape, second.bytes)
    count = max(space.sizes[0] for space in choices)
    for space in choices:
        space.pad(count)
    first.bytes = second.bytes = first.bytes and second.bytes
    if first.shape != second.shape:
        for seen in observations:
            seen.pad(max(first.size, second.size))
    return differ
