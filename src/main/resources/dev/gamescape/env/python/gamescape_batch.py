"""What the two kinds of game have in common: many live episodes, and one message for all of them."""

from __future__ import annotations

import struct
from abc import ABC, abstractmethod
from array import array
from collections.abc import Sequence


class Decisions:
    """The players who are to act, gathered for one answer. A seat is 2 * episode + player."""

    def __init__(self) -> None:
        self.seats = array("i")
        self.observations: list[bytes] = []
        self.masks: list[bytes | bytearray] = []

    def add(self, seat: int, observation: bytes, mask: bytes | bytearray) -> None:
        self.seats.append(seat)
        self.observations.append(observation)
        self.masks.append(mask)

    def packed(self, payoffs: array[float]) -> bytes:
        count = struct.pack("<i", len(self.seats))
        return b"".join([count, self.seats.tobytes(), payoffs.tobytes(), *self.observations, *self.masks])


class Batch(ABC):
    """Observations are float32 and `width` long; a mask has one byte per action."""

    width: int
    actions: int
    constant_sum = False

    def __init__(self) -> None:
        self.payoffs = array("d")
        self._live: Sequence[int] = []

    def begin(self, seeds: Sequence[int]) -> bytes:
        self.payoffs = array("d", bytes(16 * len(seeds)))
        decisions = Decisions()
        self._live = [episode for episode, seed in enumerate(seeds) if self.reset(episode, seed, decisions)]
        return decisions.packed(self.payoffs)

    def step(self, actions: Sequence[int]) -> bytes:
        """Takes an action for every seat; those of players who are not to act mean nothing."""
        decisions = Decisions()
        self._live = [episode for episode in self._live if self.advance(episode, actions, decisions)]
        return decisions.packed(self.payoffs)

    @abstractmethod
    def reset(self, episode: int, seed: int, decisions: Decisions) -> bool:
        """Begins an episode and runs it to its first decision. False if it is over."""

    @abstractmethod
    def advance(self, episode: int, actions: Sequence[int], decisions: Decisions) -> bool:
        """Plays the episode's actions and runs it to its next decision. False if it is over."""

    @abstractmethod
    def words(self, episode: int, player: int) -> tuple[str, dict[int, str]]:
        """What the player knows, and the names of their legal actions."""
