"""A PettingZoo environment in which the agents act in turn (AEC).

Such an environment reports each reward twice: in `rewards` after the step, and in `last()` at the agent's next turn.
The two are compared at every turn, since an error in either would silently train on wrong payoffs.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

from gamescape_batch import Actions
from gamescape_wire import RuleError
from gamescape_zoo_batch import CHECKS, ZooBatch, not_a_number, without
from pettingzoo.utils.wrappers import TerminateIllegalWrapper

TOLERANCE = 1e-4


@dataclass(slots=True)
class _Episode:
    """TerminateIllegalWrapper acts only on an action that the mask forbids, so only such a step goes through it."""

    wrapped: Any
    env: Any
    owed: dict[object, float]
    """Each agent's rewards since their last turn."""
    late: dict[object, float] = field(default_factory=dict)
    """What another's step(None) has put into an agent's rewards since. It may or may not have been accumulated."""
    stale: set[object] = field(default_factory=set)
    """The agents whose reward of the step before was still there after another's step(None)."""
    mover: int = 0
    illegal: bool = False


class TurnBatch(ZooBatch):
    def __init__(self, make: Callable[[], Any], first: Any, padded: bool) -> None:
        super().__init__(make, first, padded)
        self._episodes: list[_Episode] = []

    def prepare(self, seeds: Sequence[int]) -> None:
        super().prepare(seeds)
        if self._episodes and self.envs and self._episodes[0].wrapped is not self.envs[0]:
            self._episodes.clear()
        for env in self.envs[len(self._episodes) :]:
            self._episodes.append(_Episode(env, without(env, (*CHECKS, TerminateIllegalWrapper)), {}))

    def reset(self, episode: int, seed: int) -> bool:
        live = self._episodes[episode]
        live.wrapped.reset(**self.reset_arguments(episode, seed))
        live.owed, live.late, live.stale = dict.fromkeys(self.agents, 0.0), {}, set()
        return self._run_to_decision(episode, live)

    def advance(self, episode: int, actions: Actions) -> bool:
        live = self._episodes[episode]
        env = live.wrapped if live.illegal else live.env
        env.step(self.actions[live.mover].decode(actions[live.mover], episode))
        for agent, reward in env.rewards.items():
            if reward:
                try:
                    live.owed[agent] += float(reward)
                except KeyError:
                    raise self.unknown(agent, "rewards") from None
                except (TypeError, ValueError):
                    raise not_a_number(agent, reward) from None
        return self._run_to_decision(episode, live)

    def _run_to_decision(self, episode: int, live: _Episode) -> bool:
        env, owed = live.env, live.owed
        while env.agents:
            agent = env.agent_selection
            player = self.numbers.get(agent)
            if player is None:
                raise self.unknown(agent, "agent_selection")
            seat = self.players * episode + player
            _, reward, terminated, truncated, info = env.last(observe=False)
            if reward or owed[agent]:
                self.payoffs[seat] += _agreed(live, agent, float(reward))
                owed[agent] = 0.0
                live.late.pop(agent, None)
            seen = None if terminated else env.observe(agent)
            if not terminated:
                # As in last(), the info is read after observe(), which may write the mask into it.
                info = env.last(observe=False)[4]
            if info:
                self.note(seat, info)
            if not (terminated or truncated):
                live.mover = player
                live.illegal = self.decide(seat, player, seen, info)
                return True
            if not terminated:
                self.truncate(seat, player, seen)
            _retire(live, agent)
        for agent, reward in owed.items():
            if abs(reward) > 0:
                raise RuleError(
                    "an agent stays in agents until its step(None)",
                    f"{agent} left agents before last() had given its reward of {reward:g}",
                    "set terminations, and let _was_dead_step() remove the agent",
                )
        return False


def _agreed(live: _Episode, agent: object, reported: float) -> float:
    owed, tolerance = live.owed[agent], TOLERANCE * max(1, abs(live.owed[agent]))
    if abs(reported - owed) > tolerance and abs(reported - owed - live.late.get(agent, 0)) > tolerance:
        if agent in live.stale:
            raise RuleError(
                "the step(None) of a finished agent pays no reward again",
                f"last() gave {agent} {reported:g}, and its rewards before that step add up to {owed:g}",
                "begin step() with a call of _was_dead_step(action) for such an agent, and return at once",
            )
        raise RuleError(
            "last() gives the sum of an agent's rewards since its previous turn",
            f"last() gave {agent} {reported:g}, and the entries in rewards add up to {owed:g}",
            "in each step(), set _cumulative_rewards[agent] = 0 for the agent who acts, "
            "set or clear all rewards, and then call _accumulate_rewards()",
        )
    return reported


def _retire(live: _Episode, agent: object) -> None:
    env = live.wrapped if live.illegal else live.env
    before = dict(env.rewards)
    env.step(None)
    if agent in env.agents and (env.terminations[agent] or env.truncations[agent]):
        raise RuleError(
            "step(None) removes an agent who is terminated or truncated",
            f"{agent} is still in agents after it",
            "begin step() with a call of _was_dead_step(action) for such an agent, and return",
        )
    for other, reward in env.rewards.items():
        if reward and reward == before.get(other):
            live.stale.add(other)
        elif reward:
            live.late[other] = live.late.get(other, 0) + float(reward)
