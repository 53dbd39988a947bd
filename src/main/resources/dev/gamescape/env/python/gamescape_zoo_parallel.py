"""A PettingZoo environment in which the agents act at once."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any

from gamescape_batch import Actions
from gamescape_wire import RuleError
from gamescape_zoo_batch import CHECKS, ZooBatch, not_a_number, without
from pettingzoo.utils.conversions import aec_to_parallel_wrapper

Table = Mapping[Any, Any]


def _unchecked(env: Any) -> Any:
    if type(env) is aec_to_parallel_wrapper:
        env.aec_env = without(env.aec_env, CHECKS)
    return env


def _require_tables(method: str, result: Any, names: tuple[str, ...]) -> None:
    """The infos, which come last, may be left empty in any way."""
    if isinstance(result, (tuple, list)) and len(result) == len(names):
        wrong = [name for name, part in zip(names[:-1], result, strict=False) if not isinstance(part, Mapping)]
        if not wrong:
            return
        finding = f"the {wrong[0]} that {method}() returned are not a dictionary"
    else:
        what = f"{len(result)} values" if isinstance(result, tuple) else f"one {type(result).__name__}"
        finding = f"{method}() returned {what}"
    raise RuleError(
        f"{method}() has to return {', '.join(names[:-1])} and {names[-1]}",
        finding,
        "return a dictionary by agent for each",
    )


class ParallelBatch(ZooBatch):
    def __init__(self, make: Callable[[], Any], first: Any, padded: bool) -> None:
        super().__init__(lambda: _unchecked(make()), first, padded)

    def reset(self, episode: int, seed: int) -> bool:
        result = self.envs[episode].reset(**self.reset_arguments(episode, seed))
        _require_tables("reset", result, ("observations", "infos"))
        return self._decide_all(episode, result[0], {}, {}, result[1])

    def advance(self, episode: int, actions: Actions) -> bool:
        env, numbers, base = self.envs[episode], self.numbers, self.players * episode
        chosen = {}
        for agent in env.agents:
            player = numbers[agent]
            chosen[agent] = self.actions[player].decode(actions[player], episode)
        result = env.step(chosen)
        try:
            seen, rewards, terminated, truncated, infos = result
            paid, _, _, _ = rewards.items(), seen.get, terminated.get, truncated.get
        except (ValueError, TypeError, AttributeError):
            _require_tables("step", result, ("observations", "rewards", "terminations", "truncations", "infos"))
            raise
        for agent, reward in paid:
            try:
                self.payoffs[base + numbers[agent]] += float(reward)
            except KeyError:
                raise self.unknown(agent, "the dictionary of rewards") from None
            except (TypeError, ValueError):
                raise not_a_number(agent, reward) from None
        for agent in chosen:
            if truncated.get(agent) and not terminated.get(agent):
                self.truncate(base + numbers[agent], numbers[agent], seen.get(agent))
        return self._decide_all(episode, seen, terminated, truncated, infos)

    def _decide_all(self, episode: int, seen: Table, terminated: Table, truncated: Table, infos: Any) -> bool:
        """An agent who is given no observation waits."""
        acting, waiting = False, None
        if isinstance(infos, (dict, Mapping)):
            for agent, info in infos.items():
                if info and agent in self.numbers:
                    self.note(self.players * episode + self.numbers[agent], info)
        for agent in self.envs[episode].agents:
            player = self.numbers.get(agent)
            if player is None:
                raise self.unknown(agent, "agents")
            if terminated.get(agent) or truncated.get(agent):
                continue
            if agent in seen:
                self.decide(self.players * episode + player, player, seen[agent], infos.get(agent) if infos else None)
                acting = True
            else:
                waiting = agent
        if waiting is not None and not acting:
            raise RuleError(
                "live agents get observations",
                f"{waiting} is neither terminated nor truncated, and no live agent has an observation",
                "key the observations by the names in agents",
            )
        return acting
