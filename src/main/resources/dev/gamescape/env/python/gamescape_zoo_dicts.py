"""An environment in RLlib's multi-agent form, with dictionaries by agent and "__all__", as a parallel one."""

from __future__ import annotations

import inspect
from collections.abc import Mapping
from typing import Any

from gamescape_batch import metadata
from gamescape_wire import RefusalError
from gymnasium import spaces

ALL = "__all__"
FORMS = (
    "Gamescape takes PettingZoo's ParallelEnv and AECEnv (pettingzoo:), RLlib's multi-agent form, with Gymnasium's "
    'spaces, dictionaries by agent and "__all__" (gym:), arrays of games (vector:), Pgx (pgx:) '
    "and OpenSpiel (openspiel:)"
)


def as_pettingzoo(env: Any) -> Any:
    if not all(callable(getattr(env, method, None)) for method in ("reset", "step")):
        raise _refusal(env, "which has no reset() and step()")
    return (
        env if all(callable(getattr(env, f"{own}_space", None)) for own in ("observation", "action")) else ByAgent(env)
    )


def _refusal(env: Any, fault: str) -> RefusalError:
    return RefusalError(f"it makes a {type(env).__name__}, {fault}; {FORMS}")


class ByAgent:
    """Those agents act who have just been given an observation, so they may also take turns."""

    def __init__(self, env: Any) -> None:
        self._env = env
        self.unwrapped = getattr(env, "unwrapped", env)
        self.metadata = metadata(env)
        self.agents: list[object] = []
        self.possible_agents: list[object] = []
        self._gone: set[object] = set()
        if not any(getattr(env, name, None) is not None for name in ("action_space", "action_spaces")):
            raise _refusal(env, "which has no action_space")
        self._takes = inspect.signature(env.reset).parameters

    def __getattr__(self, name: str) -> Any:
        if name not in ("render", "render_mode", "close"):
            raise AttributeError(name)
        return getattr(self._env, name)

    def observation_space(self, agent: object) -> Any:
        return self._space("observation_space", agent)

    def action_space(self, agent: object) -> Any:
        return self._space("action_space", agent)

    def _space(self, kind: str, agent: object) -> Any:
        """The spaces are by agent, or one is for all."""
        for given in (getattr(self._env, kind + "s", None), getattr(self._env, kind, None)):
            if isinstance(given, (Mapping, spaces.Dict)) and agent in given.keys():  # noqa: SIM118
                return given[agent]
        own = getattr(self._env, f"get_{kind}", None)
        return own(agent) if own else getattr(self._env, kind, None)

    def _all_agents(self, seen: Mapping[object, Any]) -> list[object]:
        env, named = self.unwrapped, list[object]()
        for given in (getattr(env, name, None) for name in ("possible_agents", "agents", "_agent_ids", "agent_ids")):
            if isinstance(given, (list, tuple, set, Mapping)) and all(agent in given for agent in seen):
                named += sorted(given, key=str) if isinstance(given, set) else given
        for given in (getattr(env, name, None) for name in ("action_spaces", "action_space", "observation_space")):
            if isinstance(given, (Mapping, spaces.Dict)) and seen.keys() <= given.keys():
                named += given.keys()
        return list(dict.fromkeys(named or seen))

    def reset(self, **given: Any) -> tuple[Any, Any]:
        """Before Gymnasium, reset() took no seed and gave no infos."""
        takes_all = any(own.kind == own.VAR_KEYWORD for own in self._takes.values())
        result = self._env.reset(**{key: value for key, value in given.items() if takes_all or key in self._takes})
        seen, infos = result if isinstance(result, tuple) and len(result) == 2 else (result, {})
        if not isinstance(seen, Mapping):
            raise _refusal(self._env, "whose observations are not a dictionary by agent")
        self.possible_agents = self.possible_agents or self._all_agents(seen)
        if len(self.possible_agents) < 2:
            raise _refusal(
                self._env, f"which shows only the agents {self.possible_agents}; list all in possible_agents"
            )
        self.agents, self._gone = list(seen), set()
        return seen, infos

    def step(self, actions: dict[object, Any]) -> Any:
        result = self._env.step(actions)
        seen, rewards, *ends, infos = result
        if not all(isinstance(own, Mapping) for own in (seen, rewards, *ends)):
            return result
        terminated, truncated = (
            {agent: bool(own.get(ALL) or own.get(agent)) for agent in self.possible_agents}
            for own in (ends if len(ends) == 2 else (*ends, {}))
        )
        self._gone |= {agent for agent in self.possible_agents if terminated[agent] or truncated[agent]}
        self.agents = [agent for agent in seen if agent not in self._gone and agent != ALL]
        if not self.agents:
            # If any is left who has not ended, the caller finds that nobody has an observation.
            self.agents = [agent for agent in self.possible_agents if agent not in self._gone]
        return seen, {agent: own for agent, own in rewards.items() if agent != ALL}, terminated, truncated, infos
