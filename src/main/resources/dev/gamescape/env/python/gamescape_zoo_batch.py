"""A PettingZoo environment, stepped in batches. Environments are slow to make, so they are kept and reset."""

from __future__ import annotations

import ast
import importlib
import random
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np
import pettingzoo
from gamescape_batch import Batch, Decisions
from gamescape_wire import RefusalError
from gymnasium import spaces


def factory(specification: str) -> Callable[[], Any]:
    """For MODULE or MODULE(key=value,...). A parallel environment is preferred: it cannot leak a hidden move."""
    name, bracket, rest = specification.partition("(")
    try:
        call: Any = ast.parse("make" + (bracket + rest or "()"), mode="eval").body
        if call.args:
            raise ValueError
        options = {word.arg: _literal(word.value) for word in call.keywords}
    except (SyntaxError, ValueError, AttributeError) as error:
        raise RefusalError("write parameters as MODULE(name=value,name=value)") from error
    module = importlib.import_module(name.strip())
    make = getattr(module, "parallel_env", None) or getattr(module, "env", None)
    if not callable(make):
        raise RefusalError(f"the module {name} has neither env() nor parallel_env()")
    return lambda: make(**options)


def _literal(node: ast.expr) -> object:
    if isinstance(node, ast.Name):
        return {"true": True, "false": False}.get(node.id, node.id)
    return ast.literal_eval(node)


class ZooBatch(Batch):
    """A player's payoff is the sum of their rewards, until the episode is terminated or truncated."""

    def __init__(self, specification: str) -> None:
        super().__init__()
        self._make = factory(specification)
        self._envs = [self._make()]
        env = self._envs[0]
        self._parallel = isinstance(env, pettingzoo.ParallelEnv)
        self._agents = list(env.possible_agents)
        if len(self._agents) != 2:
            raise RefusalError(f"the environment has {len(self._agents)} agents, and Gamescape trains for two")
        self._choices = [env.action_space(agent) for agent in self._agents]
        if not all(isinstance(space, spaces.Discrete) for space in self._choices):
            raise RefusalError(f"the action spaces are {self._choices}, and both must be Discrete")
        self._spaces = [_without_mask(env.observation_space(agent)) for agent in self._agents]
        self._starts = [int(space.start) for space in self._choices]
        self.width = max(spaces.flatdim(space) for space in self._spaces)
        self.actions = max(int(space.n) for space in self._choices)
        self._seen: dict[int, object] = {}
        self._movers: dict[int, int] = {}

    def reset(self, episode: int, seed: int, decisions: Decisions) -> bool:
        if episode == 0:
            # Some environments draw from these, and not from the seed that they are given.
            random.seed(seed)
            np.random.seed(seed)
        if episode == len(self._envs):
            self._envs.append(self._make())
        start = self._envs[episode].reset(seed=seed)
        if not self._parallel:
            return self._one_acts(episode, decisions)
        seen, infos = start
        return self._all_act(episode, seen, infos, decisions)

    def advance(self, episode: int, actions: Sequence[int], decisions: Decisions) -> bool:
        env = self._envs[episode]
        if not self._parallel:
            player = self._movers[episode]
            env.step(actions[2 * episode + player] + self._starts[player])
            return self._one_acts(episode, decisions)
        live = env.agents
        observations, rewards, terminated, truncated, infos = env.step(
            {
                agent: actions[2 * episode + player] + self._starts[player]
                for player, agent in enumerate(self._agents)
                if agent in live
            }
        )
        for player, agent in enumerate(self._agents):
            self.payoffs[2 * episode + player] += rewards.get(agent, 0)
        going_on = {
            agent: seen for agent, seen in observations.items() if not (terminated.get(agent) or truncated.get(agent))
        }
        return self._all_act(episode, going_on, infos, decisions)

    def _all_act(self, episode: int, seen: Mapping[Any, Any], infos: Mapping[Any, Any], decisions: Decisions) -> bool:
        live = [agent for agent in self._envs[episode].agents if agent in seen]
        for agent in live:
            self._decide(2 * episode + self._agents.index(agent), seen[agent], infos.get(agent), decisions)
        return bool(live)

    def _one_acts(self, episode: int, decisions: Decisions) -> bool:
        env = self._envs[episode]
        while env.agents:
            agent = env.agent_selection
            player = self._movers[episode] = self._agents.index(agent)
            _, reward, terminated, truncated, info = env.last(observe=False)
            self.payoffs[2 * episode + player] += reward
            if not (terminated or truncated):
                self._decide(2 * episode + player, env.observe(agent), info, decisions)
                return True
            env.step(None)
        return False

    def _decide(self, seat: int, seen: Any, info: Any, decisions: Decisions) -> None:
        space = self._spaces[seat % 2]
        mask = info.get("action_mask") if info else None
        if isinstance(seen, dict) and "action_mask" in seen:
            mask = seen["action_mask"]
            seen = seen["observation"] if len(seen) == 2 and "observation" in seen else seen
        self._seen[seat] = seen
        flat = seen if isinstance(space, spaces.Box) else spaces.flatten(space, seen)
        legal = b"\1" * int(self._choices[seat % 2].n) if mask is None else np.asarray(mask, np.bool_).tobytes()
        observation = np.asarray(flat, np.float32).tobytes()
        decisions.add(seat, observation.ljust(4 * self.width, b"\0"), legal.ljust(self.actions, b"\0"))

    def words(self, episode: int, player: int) -> tuple[str, dict[int, str]]:
        seen = self._seen.get(2 * episode + player, "")
        # Boards come as rows, columns and planes, and read best one plane after another.
        return str(np.moveaxis(seen, 2, 0) if isinstance(seen, np.ndarray) and seen.ndim == 3 else seen), {}


def _without_mask(space: Any) -> Any:
    if not isinstance(space, spaces.Dict) or "action_mask" not in space.spaces:
        return space
    rest = {key: part for key, part in space.spaces.items() if key != "action_mask"}
    return rest["observation"] if list(rest) == ["observation"] else spaces.Dict(rest)
