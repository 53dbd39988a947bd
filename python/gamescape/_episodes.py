"""Episodes of a run's game for all its players, one at a time, wherever the rules run."""

from __future__ import annotations

import base64
import json
import random
import subprocess
import sys
import tempfile
import weakref
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Protocol

import numpy as np

from . import _java, _process
from ._codec import MASK, Codec, bridge
from ._errors import BadInputError

_ANSWER = b"\x1e"


@dataclass
class Turn:
    """What follows a reset or a step. Players go by their numbers, and the episode is over when none is acting."""

    acting: dict[int, tuple[Any, Any]] = field(default_factory=dict)
    """Their observations and infos."""
    rewards: dict[int, float] = field(default_factory=dict)
    ended: dict[int, tuple[Any, Any]] = field(default_factory=dict)
    """The same for those who have just left the episode. An observation may be None."""
    truncated: set[int] = field(default_factory=set)


class Episodes(Protocol):
    def observation_space(self, player: int) -> Any:
        """None if it is that of the player's layout."""

    def reset(self, seed: int, options: dict[str, Any] | None) -> Turn: ...

    def step(self, actions: Mapping[int, list[float]]) -> Turn:
        """Takes the components of each action, as a `Codec` does."""

    def close(self) -> None: ...


def in_python(game: str, codecs: Sequence[Codec]) -> Episodes:
    import pettingzoo

    # A notebook may have trained another game into the same folder since.
    for name in [name for name in sys.modules if name.startswith("pickled_")]:
        del sys.modules[name]
    try:
        env = bridge("zoo_load").open_env(game.partition(":")[2]).first
    except bridge("wire").RefusalError as error:
        raise BadInputError(f"{game}: {error}") from None
    in_turn = hasattr(env, "last") and not isinstance(env, pettingzoo.ParallelEnv)
    return _InTurn(env, codecs) if in_turn else _Parallel(env, codecs)


class _PettingZoo:
    def __init__(self, env: Any, codecs: Sequence[Codec]) -> None:
        self._env = env
        self._codecs = codecs
        env.reset(seed=0)
        self._agents = list(getattr(env, "possible_agents", None) or env.agents)
        self._numbers = {agent: player for player, agent in enumerate(self._agents)}

    def observation_space(self, player: int) -> Any:
        return self._env.observation_space(self._agents[player])

    def _action(self, agent: object, actions: Mapping[int, list[float]]) -> Any:
        player = self._numbers[agent]
        return self._codecs[player].decode(actions.get(player) or self._codecs[player].idle)

    def _reset(self, seed: int, options: dict[str, Any] | None) -> Any:
        return self._env.reset(seed=seed, **({"options": options} if options else {}))

    def close(self) -> None:
        getattr(self._env, "close", lambda: None)()


class _Parallel(_PettingZoo):
    def reset(self, seed: int, options: dict[str, Any] | None) -> Turn:
        seen, infos = self._reset(seed, options)
        return self._turn(seen, {}, {}, {}, infos)

    def step(self, actions: Mapping[int, list[float]]) -> Turn:
        # As in training, an agent who waits is given an action all the same.
        chosen = {agent: self._action(agent, actions) for agent in self._env.agents}
        return self._turn(*self._env.step(chosen))

    def _turn(self, seen: Any, rewards: Any, terminated: Any, truncated: Any, infos: Any) -> Turn:
        turn = Turn(rewards={self._numbers[agent]: float(reward) for agent, reward in rewards.items()})
        for agent, player in self._numbers.items():
            view = seen.get(agent), infos.get(agent) if infos else None
            if terminated.get(agent) or truncated.get(agent):
                turn.ended[player] = view
                turn.truncated |= set() if terminated.get(agent) else {player}
            elif agent in seen and agent in self._env.agents:
                turn.acting[player] = view
        return turn


class _InTurn(_PettingZoo):
    def reset(self, seed: int, options: dict[str, Any] | None) -> Turn:
        self._reset(seed, options)
        return self._turn()

    def step(self, actions: Mapping[int, list[float]]) -> Turn:
        self._env.step(self._action(self._env.agent_selection, actions))
        return self._turn()

    def _turn(self) -> Turn:
        turn = Turn()
        while self._env.agents and not turn.acting:
            player = self._numbers[self._env.agent_selection]
            seen, reward, terminated, truncated, info = self._env.last()
            turn.rewards[player] = float(reward)
            if terminated or truncated:
                turn.ended[player] = seen, info
                turn.truncated |= set() if terminated else {player}
                self._env.step(None)
            else:
                turn.acting[player] = seen, info
        return turn


class OwnGlobals:
    """Some environments draw from the global generators, or seed them. Within this, they have states of their own."""

    def __init__(self, seed: int | None) -> None:
        self._states: Any = random.Random(seed).getstate(), np.random.RandomState(seed and seed % 2**32).get_state()

    def __enter__(self, *_: object) -> None:
        others, self._states = self._states, (random.getstate(), np.random.get_state())
        random.setstate(others[0])
        np.random.set_state(others[1])

    __exit__ = __enter__


class InEngine:
    """Any other game, which dev.gamescape.cli.ServeCommand steps."""

    def __init__(self, arguments: Sequence[str], codecs: Sequence[Codec]) -> None:
        self._codecs = codecs
        self._log = tempfile.TemporaryFile()  # noqa: SIM115
        self._engine = _process.start(*_java.launch(arguments), subprocess.PIPE, self._log)
        self._end = weakref.finalize(self, _end, self._engine, self._log)
        self._receive()
        self._payoffs: list[float] = []

    def observation_space(self, player: int) -> None:
        return None

    def reset(self, seed: int, options: dict[str, Any] | None) -> Turn:
        self._payoffs = [0.0] * len(self._codecs)
        return self._ask({"seed": seed})

    def step(self, actions: Mapping[int, list[float]]) -> Turn:
        rows = [codec.clipped(actions.get(player) or codec.idle) for player, codec in enumerate(self._codecs)]
        return self._ask({"actions": rows})

    def close(self) -> None:
        self._end()

    def _ask(self, request: object) -> Turn:
        assert self._engine.stdin is not None
        self._engine.stdin.write(json.dumps(request).encode() + b"\n")
        self._engine.stdin.flush()
        seats, turn = self._receive(), Turn()
        over = all(seat["mask"] is None for seat in seats)
        for player, seat in enumerate(seats):
            seen = seat["observation"]
            seen = np.frombuffer(base64.b64decode(seen), np.uint8) if isinstance(seen, str) else seen
            seen = None if seen is None else self._codecs[player].unflattened(seen)
            if seat["mask"] is not None:
                turn.acting[player] = seen, {MASK: np.array(seat["mask"], bool)}
            elif over:
                turn.ended[player] = seen, {}
                turn.truncated |= set() if seen is None else {player}
            if over or player in turn.acting:
                turn.rewards[player], self._payoffs[player] = seat["payoff"] - self._payoffs[player], seat["payoff"]
        return turn

    def _receive(self) -> Any:
        assert self._engine.stdout is not None
        for line in self._engine.stdout:
            # The JVM prints here too, where JAVA_OPTS asks for a log.
            if answer := line.partition(_ANSWER)[2]:
                return json.loads(answer)
        code = self._engine.wait()
        self._log.seek(0)
        raise _process.failure(code, self._log.read().decode("utf-8", "replace"))


def _end(engine: subprocess.Popen[bytes], log: Any) -> None:
    _process.end(engine)
    log.close()
