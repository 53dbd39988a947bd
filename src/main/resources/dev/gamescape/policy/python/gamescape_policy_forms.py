"""What policies in Python share: a batch of decisions, and its flat arrays in the game's own form (Layout.java)."""

from __future__ import annotations

import math
import numbers
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

Space = Mapping[str, Any]
MASK = "action_mask"


class FaultError(Exception):
    """A policy cannot go on. The text follows its name."""


@dataclass(slots=True)
class Rows:
    """One player's decisions. `memory` is by episode, and lasts as long as the actor."""

    member: int
    player: int
    seed: int
    memory: dict[int, Any]
    episodes: list[int]
    observations: Any
    masks: Any
    states: list[str]


class Bots(ABC):
    def __init__(self, members: list[str]) -> None:
        self.members = members
        self.files: list[str] = []
        self.memoryless = False
        self.reads_states = False
        self.heartbeat: Callable[[], None] = lambda: None

    @abstractmethod
    def act(self, rows: Rows) -> Any:
        """The flat action of each row."""

    def inspect(self, rows: Rows) -> tuple[Any, bool]:
        """The same, and whether random numbers may have been drawn for them."""
        return self.act(rows), True


def _joined(space: Space, columns: list[Sequence[Any]]) -> list[Any]:
    if space["type"] == "Tuple":
        return list(zip(*columns, strict=True))
    keys = [part.get("number", part["key"]) for part in space["spaces"]]
    return [dict(zip(keys, row, strict=True)) for row in zip(*columns, strict=True)]


def _columns(space: Space, flat: Any) -> Any:
    return flat[:, space["offset"] : space["offset"] + space["size"]]


def _choices(space: Space, own: Any) -> list[Any]:
    return list(np.split(own, np.cumsum(space["nvec"])[:-1], axis=1))


def observations(space: Space, flat: Any) -> list[Any]:
    """Undoes Gymnasium's flatten() for each row."""
    if "spaces" in space:
        return _joined(space, [observations(part, flat) for part in space["spaces"]])
    own = _columns(space, flat)
    if space["type"] == "Discrete":
        return list((own.argmax(axis=1) + space["start"]).tolist())
    if space["type"] == "MultiDiscrete":
        own = np.stack([choice.argmax(axis=1) for choice in _choices(space, own)], axis=1) + space["start"]
    return list(own.astype(space.get("dtype", "float32")).reshape(len(own), *space.get("shape", [-1])))


def masks(space: Space, flat: Any) -> list[Any]:
    """Each row's mask as the space's sample() takes it. A box has none."""
    if "spaces" in space:
        return _joined(space, [masks(part, flat) for part in space["spaces"]])
    if space["type"] == "Box":
        return [None] * len(flat)
    own = _columns(space, flat)
    if space["type"] == "Discrete":
        return list(own)
    if space["type"] == "MultiBinary":
        # 0 and 1 force their value, and 2 leaves the choice open.
        off, on = own[:, 0::2].astype(np.int8), own[:, 1::2].astype(np.int8)
        return list((on + off * on).reshape(len(own), *space["shape"]))
    return [_nested(row, space["shape"]) for row in zip(*_choices(space, own), strict=True)]


def _nested(parts: tuple[Any, ...], shape: Sequence[int]) -> tuple[Any, ...]:
    if len(shape) < 2:
        return parts
    step = len(parts) // shape[0]
    return tuple(_nested(parts[start : start + step], shape[1:]) for start in range(0, len(parts), step))


class WithMask(dict[str, Any]):
    """A layout does not say whether the game's dictionary carries the mask, so a script finds it if it looks."""

    def __init__(self, parts: Mapping[str, Any], mask: Any) -> None:
        super().__init__(parts)
        self._mask = mask
        if list(parts) == ["observation"]:
            self[MASK] = mask

    def __missing__(self, key: str) -> Any:
        if key != MASK:
            raise KeyError(key)
        return self._mask


def flat_action(space: Space, action: Any) -> list[float]:
    """The components, with options counted from 0. Raises ValueError or TypeError if the action is misshapen."""
    kind = space["type"]
    if kind == "Discrete" and type(action) is int:
        return [action - space["start"]]
    if "spaces" in space:
        parts = space["spaces"]
        if kind == "Dict":
            if not isinstance(action, Mapping):
                raise TypeError
            by_key = {str(key): value for key, value in action.items()}
            action = [by_key.get(part["key"]) for part in parts] if len(by_key) == len(parts) else []
        return [value for part, own in zip(parts, action, strict=True) for value in flat_action(part, own)]
    values = np.ravel(action).tolist()
    if len(values) != math.prod(space.get("shape", [])) or not all(isinstance(one, numbers.Real) for one in values):
        raise ValueError
    if kind in ("Box", "MultiBinary"):
        return list(values)
    return list(np.subtract(values, space["start"]).tolist())


def described(space: Space) -> str:
    """A space, much as Gymnasium prints it."""
    kind = space["type"]
    if "spaces" in space:
        parts = [(f"{part['key']}: " if "key" in part else "") + described(part) for part in space["spaces"]]
        return f"{kind}({', '.join(parts)})"
    if kind == "Discrete":
        return f"Discrete({space['n']}" + (f", start={space['start']})" if space["start"] else ")")
    return f"{kind}({space.get('nvec', space['shape'])})"
