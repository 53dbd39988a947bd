"""What the kinds of game have in common: many live episodes, and one message for all of them."""

from __future__ import annotations

import json
import struct
from abc import ABC, abstractmethod
from array import array
from collections import deque
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from gamescape_wire import RefusalError

Actions = list[list[float]]
"""Indexed [player][episode * components + component]. The entries of those who are not acting mean nothing."""


@dataclass
class Spaces:
    """One player's spaces, as GameShape.java reads them. Bounds are text, since JSON has no infinity."""

    shape: list[int]
    bytes: bool = False
    sizes: list[int] = field(default_factory=list)
    low: list[str] = field(default_factory=list)
    high: list[str] = field(default_factory=list)
    layout: dict[str, object] | None = None


class Game(ABC):
    """What a worker serves."""

    def __init__(self, spaces: list[Spaces], constant_sum: bool | None) -> None:
        self.spaces = spaces
        self.players = len(spaces)
        self.constant_sum = constant_sum
        self.gym_spaces: list[tuple[Any, Any]] | None = None
        """Each player's observation space and action space, where the game has Gymnasium's."""
        self.heartbeat: Callable[[], None] = lambda: None
        self.warnings: list[str] = []
        self.declared: dict[str, object] = {}
        """What else the game says of itself, as GameShape.java reads it."""
        self.code: Callable[[], object] = dict
        """Gives the digest of the game's code."""

    @abstractmethod
    def answer(self, kind: bytes, body: bytes) -> bytes:
        """Does what a request asks of the game's episodes."""


def declarations(env: Any, agents: Sequence[object]) -> dict[str, object]:
    """The keys of an environment's metadata that Gamescape reads, as GameShape.java names them."""
    limit = metadata(env).get("max_episode_steps") or 0
    if not isinstance(limit, (int, float)) or not limit >= 0:
        raise RefusalError(f'metadata["max_episode_steps"] is {limit!r}, and has to be a number of steps')
    return {
        "symmetric": bool(metadata(env).get("symmetric")),
        "teams": _teams(metadata(env).get("teams"), agents),
        "maxSteps": int(min(limit, 2**30)),
    }


def _teams(given: Any, agents: Sequence[object]) -> list[str]:
    """As the setting population.teams takes them. Teams.java refuses what names no team, and only for a new run."""
    if isinstance(given, Mapping):
        given = list(given.values())
    if not isinstance(given, (list, tuple)):
        return [] if given is None else [str(given)]
    teams = [team if isinstance(team, (list, tuple, set, frozenset, range)) else [team] for team in given]
    return ["+".join(str(agents.index(one) if one in agents else one) for one in team) for team in teams]


def metadata(env: Any) -> Mapping[str, Any]:
    found = getattr(env, "metadata", None)
    return found if isinstance(found, Mapping) else {}


class Batch(Game):
    """A seat is players * episode + player.

    An answer has the number of records, their seats, the payoffs of all seats, and the records. The record of a player
    who is acting is an observation and a mask. That of a truncated one is an observation, and its seat is inverted.
    """

    def __init__(self, spaces: list[Spaces], constant_sum: bool | None) -> None:
        super().__init__(spaces, constant_sum)
        self.payoffs: list[float] = []
        self.seats: list[int] = []
        self.records: list[bytes | bytearray] = []
        self.behaviour: dict[int, dict[str, float]] = {}
        """By seat, the last value that the game gave each of its behaviour features."""
        self._live: Sequence[int] = []
        self.one_at_a_time = False
        """Whether each episode begins only when the one before it is over."""
        self._waiting: deque[tuple[int, int]] = deque()
        self._count = 0

    def answer(self, kind: bytes, body: bytes) -> bytes:
        if kind == b"S":
            return self.step(body)
        if kind == b"B":
            return self.begin(array("i", body).tolist())
        if kind == b"W":
            text, names = self.describe(*struct.unpack("<ii", body))
            return json.dumps({"text": text, "actions": names}).encode()
        if kind == b"V":
            return json.dumps(self.render(*struct.unpack("<i", body))).encode()
        return json.dumps({"seats": self.behaviour}).encode()

    def begin(self, seeds: Sequence[int]) -> bytes:
        self._count = len(seeds)
        self.payoffs = [0.0] * (self.players * len(seeds))
        self.behaviour.clear()
        self.prepare(seeds)
        self._waiting = deque(enumerate(seeds) if self.one_at_a_time else ())
        self._run(range(len(seeds) - len(self._waiting)), lambda episode: self.reset(episode, seeds[episode]))
        return self._answer()

    def step(self, request: bytes) -> bytes:
        values, actions, start = array("f", request), [], 0
        for spaces in self.spaces:
            end = start + self._count * (len(spaces.sizes) + len(spaces.low))
            actions.append(values[start:end].tolist())
            start = end
        self._run(self._live, lambda episode: self.advance(episode, actions))
        return self._answer()

    def _run(self, episodes: Sequence[int], work: Callable[[int], bool]) -> None:
        """Does the work for each episode, and keeps those that are not over."""
        live = []
        for episode in episodes:
            if work(episode):
                live.append(episode)
            self.heartbeat()
        while self._waiting and not live:
            episode, seed = self._waiting.popleft()
            self.leave(episode - 1)
            if self.reset(episode, seed):
                live.append(episode)
            self.heartbeat()
        self._live = live

    def leave(self, episode: int) -> None:
        """Hears that the next episode is about to take this one's place, which is -1 before the first."""

    def _answer(self) -> bytes:
        head = struct.pack(f"<{1 + len(self.seats)}i{len(self.payoffs)}d", len(self.seats), *self.seats, *self.payoffs)
        answer = b"".join([head, *self.records])
        self.seats.clear()
        self.records.clear()
        return answer

    @abstractmethod
    def prepare(self, seeds: Sequence[int]) -> None:
        """Makes room for an episode for each seed."""

    @abstractmethod
    def reset(self, episode: int, seed: int) -> bool:
        """Begins an episode and runs it to its first decision. False if it is over."""

    @abstractmethod
    def advance(self, episode: int, actions: Actions) -> bool:
        """Plays the episode's actions and runs it to its next decision. False if it is over."""

    @abstractmethod
    def describe(self, episode: int, player: int) -> tuple[str, dict[int, str]]:
        """What the player knows, and the names of their legal actions."""

    @abstractmethod
    def render(self, episode: int) -> dict[str, object]:
        """What a spectator sees, as Rendering.java reads it."""
