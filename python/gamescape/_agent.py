"""Plays a trained mixture in a user's own loop."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._errors import BadInputError
from ._mixture import Seat


class Agent:
    """One player, who draws a member of the mixture for each episode and keeps its memory. `Run.agent` gives one.

    Take one for each episode that is in progress.
    """

    __module__ = "gamescape"

    def __init__(self, seat: Seat, seed: int | None) -> None:
        self._seat = seat
        self._random = np.random.default_rng(seed)
        self.reset()

    @property
    def member(self) -> str:
        """The name of the member that plays this episode."""
        return self._member.name

    def reset(self, seed: int | None = None) -> None:
        """Starts an episode."""
        if seed is not None:
            self._random = np.random.default_rng(seed)
        self._member = self._seat.draw(self._random)
        self._memory = self._member.initial_memory()

    def act(self, observation: Any, mask: Any = None) -> Any:
        """Draws an action. All three are in the environment's own form.

        Without a mask, the observation's `action_mask` counts if it has one, and else every action is legal.
        """
        self._require_choice(observation, mask)
        return self._seat.codec.decode(self._components(observation, mask))

    def probabilities(self, observation: Any, mask: Any = None) -> NDArray[np.float32]:
        """The probabilities from which `act` would now draw: those of this episode's member, and 0 if illegal.

        The parts of a composite action lie side by side. The agent's memory stays as it is.
        """
        self._require_choice(observation, mask)
        return self._member.probabilities(*self._seat.codec.encode(observation, mask), self._memory)

    def _require_choice(self, observation: Any, mask: Any) -> None:
        if self._seat.codec.mask(observation, mask)[1]:
            raise BadInputError("the mask allows no action; ask an agent only when it is to act")

    def _components(self, observation: Any, mask: Any) -> list[float]:
        features, legal = self._seat.codec.encode(observation, mask)
        action, self._memory = self._member.act(features, legal, self._memory, self._random)
        return action
