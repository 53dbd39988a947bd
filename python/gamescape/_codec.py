"""Translates between an environment's own forms and a network's, with the very code that training uses."""

from __future__ import annotations

import importlib
import sys
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _java
from ._errors import BadInputError

MASK = "action_mask"
Floats = NDArray[np.float32]


def bridge(name: str) -> Any:
    """One of the modules that the engine's jar has for its Python workers."""
    if f"gamescape_{name}" in sys.modules:
        return sys.modules[f"gamescape_{name}"]
    folder = _java.resource("dev/gamescape/env/python")
    sys.path.append(folder)
    try:
        return importlib.import_module(f"gamescape_{name}")
    finally:
        sys.path.remove(folder)


class Codec:
    """For one player, from their layout as dev.gamescape.env.batch.Layout describes it."""

    def __init__(self, layout: Mapping[str, Any]) -> None:
        self._layout = layout
        self.name: str = layout["agent"]
        space_of = bridge("zoo_layout").space_of
        self.observation_space, self.action_space = space_of(layout["observation"]), space_of(layout["action"])
        self._observations = bridge("zoo_spaces").Observations(self.name or "the agent", self.observation_space)
        self._actions = bridge("zoo_actions").actions_of(self.name or "the agent", self.action_space)
        self._misfit: type[Exception] = bridge("wire").RuleError
        flat = self._actions.describe(self._observations)
        self.sizes: list[int] = flat.sizes
        """The options of each choice. A box has none, and bounds in their place."""
        self.low, self.high = np.array(flat.low, np.float32), np.array(flat.high, np.float32)
        self.idle: list[float] = [0] * (len(self.sizes) + self.low.size)
        """An action for a player who is not acting."""

    def __reduce__(self) -> tuple[Any, ...]:
        return Codec, (self._layout,)

    def content(self, observation: Any) -> Any:
        """The observation without a dictionary that only carries its mask."""
        return self._observations.content(observation)

    def unflattened(self, features: Any) -> Any:
        from gymnasium import spaces

        return spaces.unflatten(self.observation_space, np.asarray(features))

    def encode(self, observation: Any, mask: Any) -> tuple[Floats, Floats]:
        """The flat features, and 1 for each legal option."""
        try:
            data = self._observations.encode(self.content(observation))
        except self._misfit as error:
            raise BadInputError(str(error)) from None
        features = np.frombuffer(data, np.uint8 if self._observations.bytes else "<f4")
        if not np.isfinite(features).all():
            raise BadInputError("the observation holds NaN or an infinity")
        return features.astype(np.float32), self.legal(observation, mask).astype(np.float32)

    def legal(self, observation: Any, mask: Any) -> NDArray[np.bool_]:
        return np.frombuffer(self.mask(observation, mask)[0], np.uint8).astype(bool)

    def mask(self, observation: Any, mask: Any) -> tuple[bytes, bool]:
        """A byte for each option, and whether a choice had no legal one, and was given its first as in training."""
        if mask is None and isinstance(observation, Mapping):
            mask = observation.get(MASK)
        try:
            flat, empty = self._actions.mask(mask)
        except self._misfit as error:
            raise BadInputError(str(error)) from None
        return flat, empty

    def decode(self, components: list[float]) -> Any:
        """From a number for each choice, counted from 0, or for each dimension of a box."""
        return self._actions.decode(self.clipped(components), 0)

    def clipped(self, components: list[float]) -> list[float]:
        return components if self.sizes else list(np.clip(components, self.low, self.high).tolist())
