"""A run's game as a Gymnasium environment for one player."""

from __future__ import annotations

import itertools
from collections.abc import Mapping
from typing import Any

import gymnasium
import numpy as np
from gymnasium import spaces
from numpy.typing import NDArray

from ._agent import Agent
from ._codec import MASK
from ._episodes import Episodes, OwnGlobals, Turn
from ._errors import BadInputError, GamescapeError
from ._mixture import Mixture

_MAX_EPISODES_WITHOUT_A_TURN = 1000


class Environment(gymnasium.Env[Any, Any]):
    """The mixture plays every other seat, with members drawn anew at each reset.

    An illegal action loses the episode. Most learners know no composite actions, so a Dict or a Tuple of actions is
    offered as one MultiDiscrete or Box, although `step` takes it in both forms.
    """

    def __init__(self, episodes: Episodes, mixture: Mixture, seat: int) -> None:
        self._episodes = episodes
        self._seat = seat
        self._codec = mixture.seats[seat].codec
        self._others = {player: Agent(own, 0) for player, own in enumerate(mixture.seats) if player != seat}
        own = episodes.observation_space(seat)
        self.observation_space = self._codec.observation_space if own is None else own
        self.action_space = self._codec.action_space
        if isinstance(self.action_space, (spaces.Dict, spaces.Tuple)):
            sizes = self._codec.sizes
            self.action_space = spaces.MultiDiscrete(sizes) if sizes else spaces.Box(self._codec.low, self._codec.high)
        self._turn = Turn()
        self._globals = OwnGlobals(None)
        self._reward = self._return = self._worst_return = 0.0
        self._observation: Any = None
        self._legal = np.ones(sum(self._codec.sizes), bool)

    def reset(self, *, seed: int | None = None, options: dict[str, Any] | None = None) -> tuple[Any, dict[str, Any]]:
        """An episode that ends before this player's first turn is passed over."""
        super().reset(seed=seed)
        if seed is not None:
            self._globals = OwnGlobals(seed)
        for _ in range(_MAX_EPISODES_WITHOUT_A_TURN):
            for agent in self._others.values():
                agent.reset(self._new_seed())
            self._reward = self._return = 0.0
            with self._globals:
                self._play_to_own_turn(self._episodes.reset(self._new_seed(), options))
            if self._seat in self._turn.acting:
                return self._view(*self._turn.acting[self._seat])
        raise GamescapeError(f"seat {self._seat} had no turn in {_MAX_EPISODES_WITHOUT_A_TURN} episodes")

    def step(self, action: Any) -> tuple[Any, float, bool, bool, dict[str, Any]]:
        if self._seat not in self._turn.acting:
            raise gymnasium.error.ResetNeeded("no episode is in progress; call reset()")
        components, illegal = self._checked(action)
        if illegal:
            # PettingZoo's -1, unless that would be a cheap way out of a worse loss.
            self._turn, self._reward = Turn(), min(-1.0, self._worst_return - self._return)
        else:
            with self._globals:
                self._play_to_own_turn(self._advance({self._seat: components}))
        acting = self._seat in self._turn.acting
        observation, info = self._view(*(self._turn.acting if acting else self._turn.ended).get(self._seat, (None, {})))
        reward, self._reward = self._reward, 0.0
        self._return += reward
        if not (acting or illegal):
            self._worst_return = min(self._worst_return, self._return)
        truncated = self._seat in self._turn.truncated
        return observation, reward, not (acting or truncated), truncated, info | {"illegal_action": illegal}

    def action_masks(self) -> NDArray[np.bool_]:
        """The legal options of one choice after another, as sb3-contrib's MaskablePPO asks for them."""
        return self._legal.copy()

    def close(self) -> None:
        self._episodes.close()

    def _new_seed(self) -> int:
        return int(self.np_random.integers(2**31))

    def _advance(self, own: Mapping[int, list[float]]) -> Turn:
        actions = dict(own)
        for player, (seen, info) in self._turn.acting.items():
            if player != self._seat:
                actions[player] = self._others[player]._components(seen, _mask(seen, info))
        return self._episodes.step(actions)

    def _play_to_own_turn(self, turn: Turn) -> None:
        """A player who has left may still be paid, so the others play the episode to its end."""
        left: Turn | None = None
        while True:
            self._turn = turn
            self._reward += turn.rewards.get(self._seat, 0.0)
            if left is None and self._seat in turn.ended:
                left = turn
            if self._seat in turn.acting or not turn.acting:
                break
            turn = self._advance({})
        if left is not None and not turn.acting:
            self._turn = Turn(ended=left.ended, truncated=left.truncated)

    def _view(self, seen: Any, info: Any) -> tuple[Any, dict[str, Any]]:
        """Where an episode ends with no observation, the last one stands."""
        info = dict(info) if isinstance(info, Mapping) else {}
        if seen is not None:
            is_wrapped = isinstance(seen, Mapping) and not isinstance(self.observation_space, spaces.Dict)
            self._observation = self._codec.content(seen) if is_wrapped else seen
            self._legal = self._codec.legal(seen, _mask(seen, info))
        if self._codec.sizes:
            info[MASK] = _as_sampled(self.action_space, self._legal.astype(np.int8))
        return _conformed(self.observation_space, self._observation), info

    def _checked(self, action: Any) -> tuple[list[float], bool]:
        composite = isinstance(action, (Mapping, tuple))
        components = _components(self._codec.action_space if composite else self.action_space, action)
        sizes, illegal = self._codec.sizes, False
        if len(components) != len(self._codec.idle):
            raise BadInputError(f"the action {action!r} does not fit {self.action_space}")
        for place, (start, end) in enumerate(itertools.pairwise(itertools.accumulate(sizes, initial=0))):
            if components[place] not in range(end - start):
                raise BadInputError(f"the action {action!r} is not in {self.action_space}")
            illegal |= not self._legal[start + int(components[place])]
        return components, illegal


def _mask(seen: Any, info: Any) -> Any:
    """As in training, the observation's mask comes before the info's."""
    holders = (holder for holder in (seen, info) if isinstance(holder, Mapping) and holder.get(MASK) is not None)
    return next((holder[MASK] for holder in holders), None)


def _as_sampled(space: Any, legal: NDArray[np.int8]) -> Any:
    """A flat mask in the form that the space's sample() takes."""
    if isinstance(space, spaces.MultiBinary):
        # 0 and 1 force their value, and 2 leaves the choice open.
        return (legal[1::2] + legal[::2] * legal[1::2]).reshape(space.shape)
    if not isinstance(space, spaces.MultiDiscrete) or not space.shape:
        return legal
    ends = np.cumsum([counts.sum() for counts in space.nvec])
    return tuple(_as_sampled(space[place], own) for place, own in enumerate(np.split(legal, ends[:-1])))


def _components(space: Any, action: Any) -> list[float]:
    if isinstance(space, (spaces.Dict, spaces.Tuple)):
        parts = space.spaces.items() if isinstance(space, spaces.Dict) else enumerate(space.spaces)
        return [component for key, part in parts for component in _components(part, action[key])]
    return list((np.ravel(action) - np.ravel(getattr(space, "start", 0))).tolist())


def _conformed(space: Any, value: Any) -> Any:
    """A copy, in the types that the space declares."""
    if isinstance(space, spaces.Dict):
        if not isinstance(value, Mapping):
            value = dict.fromkeys(space.spaces, value)
        return {key: _conformed(part, value[key]) for key, part in space.spaces.items()}
    if isinstance(space, spaces.Tuple):
        return tuple(map(_conformed, space.spaces, value))
    if isinstance(space, spaces.Discrete):
        return np.int64(np.asarray(value).item())
    return value if space.shape is None else np.array(value, space.dtype).reshape(space.shape)
