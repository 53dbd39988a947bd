"""What PettingZoo's two interfaces have in common. Environments are slow to make, so they are kept and reset."""

from __future__ import annotations

import math
import random
from array import array
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np
from gamescape_batch import Batch, declarations, metadata
from gamescape_lifetime import close, track
from gamescape_wire import RefusalError, RuleError
from gamescape_zoo_actions import actions_of, align
from gamescape_zoo_layout import layout, listed_options
from gamescape_zoo_render import render
from gamescape_zoo_spaces import MASK, Observations
from pettingzoo.utils import wrappers

# These two raise errors at calls that the bridge never makes, and pass all others on.
CHECKS = (wrappers.OrderEnforcingWrapper, wrappers.AssertOutOfBoundsWrapper)


def seed_globals(seed: int) -> None:
    """Some environments draw from these generators, and not from the seed that they are given."""
    random.seed(seed)
    np.random.seed(seed)


def without(env: Any, kinds: tuple[type, ...]) -> Any:
    """Takes off the outermost wrappers of exactly these classes, which make every attribute slow to read."""
    while type(env) in kinds:
        env = env.env
    return env


class ZooBatch(Batch):
    """A player's payoff is the sum of their rewards, until the episode is terminated or truncated."""

    def __init__(self, make: Callable[[], Any], first: Any, padded: bool) -> None:
        """Takes an environment that has been reset, since some have no spaces before."""
        self.agents = list(getattr(first, "possible_agents", None) or first.agents)
        if len(self.agents) < 2:
            raise RefusalError(f"the environment has the agents {self.agents}, and a game needs two")
        self.numbers = {agent: player for player, agent in enumerate(self.agents)}
        self.observations = [Observations(agent, first.observation_space(agent)) for agent in self.agents]
        self.actions = [actions_of(agent, first.action_space(agent)) for agent in self.agents]
        padded = padded and align(self.observations, self.actions)
        super().__init__([own.describe(seen) for own, seen in zip(self.actions, self.observations, strict=True)], None)
        self.gym_spaces = [(first.observation_space(agent), first.action_space(agent)) for agent in self.agents]
        for own, agent, seen in zip(self.spaces, self.agents, self.observations, strict=True):
            own.layout = layout(first, agent, seen, first.action_space(agent))
        self.envs: list[Any] = []
        self._make = make
        self._seen: dict[int, object] = {}
        self._warned: set[str] = set()
        self.renders = False
        self._last_frames: dict[int, dict[str, object]] = {}
        self.one_at_a_time = bool(metadata(first).get("single_instance"))
        self._options = [listed_options(first, agent) for agent in self.agents]
        self._picks: list[int] = []
        self.declared = {"padded": padded, "options": self._options, **declarations(first, self.agents)}

    def answer(self, kind: bytes, body: bytes) -> bytes:
        """P begins episodes as B does. After the seeds it has each seat's place in its list of options, or -1."""
        if kind not in (b"B", b"P"):
            return super().answer(kind, body)
        numbers = array("i", body).tolist()
        count = len(numbers) // (1 + self.players) if kind == b"P" else len(numbers)
        self._picks = numbers[count:]
        return self.begin(numbers[:count])

    def reset_arguments(self, episode: int, seed: int) -> dict[str, Any]:
        if not self._picks:
            return {"seed": seed}
        seats = zip(self.agents, self._options, self._picks[self.players * episode :], strict=False)
        return {"seed": seed, "options": {"picks": {agent: own[pick] for agent, own, pick in seats if pick >= 0}}}

    def begin(self, seeds: Sequence[int]) -> bytes:
        """An environment that fails when it is made or reset beside others may work alone."""
        grows = not self.one_at_a_time and len(seeds) > max(1, len(self.envs))
        try:
            return super().begin(seeds)
        except Exception as error:
            if not grows or isinstance(error, RuleError):
                raise
            cause = f"{type(error).__name__}: {error}"
        while self.envs:
            close(self.envs.pop())
        self.seats.clear()
        self.records.clear()
        self.one_at_a_time = True
        answer = super().begin(seeds)
        self.warn(f"a process cannot hold several such environments ({cause}), so each plays one episode at a time")
        return answer

    def prepare(self, seeds: Sequence[int]) -> None:
        while len(self.envs) < len(seeds):
            if self.one_at_a_time and self.envs:
                self.envs.append(self.envs[0])
                continue
            seed_globals(len(self.envs))
            env = self._make()
            if self.envs and env is self.envs[0]:
                raise RuntimeError("its factory gives the same one each time")
            self.envs.append(track(env))
            self.heartbeat()
        self._last_frames.clear()
        self._seen.clear()
        seed_globals(seeds[0] if seeds else 0)

    def decide(self, seat: int, player: int, seen: Any, info: Any) -> bool:
        """Asks the player to act. True if their mask allowed nothing."""
        given = seen.get(MASK) if isinstance(seen, (dict, Mapping)) else None
        if given is None and info and isinstance(info, Mapping):
            given = info.get(MASK)
        mask, empty = self.actions[player].mask(given)
        observations = self.observations[player]
        content = self._seen[seat] = observations.content(seen)
        self.seats.append(seat)
        self.records += (observations.encode(content), mask)
        if empty:
            self.warn(f"{self.agents[player]} has to act with an action mask of zeros, and then plays the first action")
        return empty

    def note(self, seat: int, info: Any) -> None:
        """Keeps the behaviour features of an agent's info, if it has any."""
        given = info.get("behaviour", info.get("behavior")) if isinstance(info, (dict, Mapping)) else None
        if given is None:
            return
        try:
            named = given.items() if isinstance(given, (dict, Mapping)) else enumerate(np.ravel(given))
            values = {str(name): float(value) for name, value in named if value is not None}
        except (TypeError, ValueError):
            self.warn('info["behaviour"] is left out, since it is not a dictionary of numbers')
            return
        self.behaviour.setdefault(seat, {}).update(pair for pair in values.items() if math.isfinite(pair[1]))

    def render(self, episode: int) -> dict[str, object]:
        return self._last_frames.get(episode) or render(self.envs[episode])

    def leave(self, episode: int) -> None:
        if self.renders and episode >= 0:
            self._last_frames[episode] = self.render(episode)

    def truncate(self, seat: int, player: int, seen: Any) -> None:
        observations = self.observations[player]
        try:
            self.records.append(observations.encode(observations.content(seen)))
            self.seats.append(~seat)
        except RuleError:
            self.warn(
                f"{self.agents[player]} is truncated with no last observation that fits the space, "
                "so that counts as termination"
            )

    def warn(self, text: str) -> None:
        if text not in self._warned:
            self._warned.add(text)
            self.warnings.append(text)

    def unknown(self, agent: object, place: str) -> RuleError:
        return RuleError(
            "every agent is in possible_agents",
            f"{place} has {agent!r}, and possible_agents is {self.agents}",
            "use the same names in both",
        )

    def describe(self, episode: int, player: int) -> tuple[str, dict[int, str]]:
        seen = self._seen.get(self.players * episode + player, "")
        # Boards come as rows, columns and planes, and read best one plane after another.
        return str(np.moveaxis(seen, 2, 0) if isinstance(seen, np.ndarray) and seen.ndim == 3 else seen), {}


def not_a_number(agent: object, reward: object) -> RuleError:
    return RuleError("rewards are finite numbers", f"{agent} got the reward {reward!r}", "give a float")
