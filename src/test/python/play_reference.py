"""Prints seeded random episodes of an OpenSpiel game or of PettingZoo's connect four, as JSON."""

import json
import random
import sys
from typing import Any

import numpy as np


def decision(player: int, tensor: Any, legal: list[int], rng: random.Random) -> dict[str, Any]:
    values = np.ravel(tensor)
    return {"player": player, "observation": values.tolist(), "legal": legal, "action": rng.choice(legal)}


def open_spiel_episode(name: str, rng: random.Random) -> dict[str, Any]:
    import pyspiel

    state = pyspiel.load_game(name).new_initial_state()
    decisions = []
    while not state.is_terminal():
        decisions.append(decision(state.current_player(), state.information_state_tensor(), state.legal_actions(), rng))
        state.apply_action(decisions[-1]["action"])
    return {"decisions": decisions, "payoffs": state.returns()}


def connect_four_episode(rng: random.Random) -> dict[str, Any]:
    from pettingzoo.classic.connect_four.connect_four import raw_env

    env = raw_env()
    env.reset()
    decisions = []
    while not any(env.terminations.values()):
        seen = env.observe(env.agent_selection)
        legal = np.flatnonzero(seen["action_mask"]).tolist()
        decisions.append(decision(env.possible_agents.index(env.agent_selection), seen["observation"], legal, rng))
        env.step(decisions[-1]["action"])
    return {"decisions": decisions, "payoffs": [env.rewards[agent] for agent in env.possible_agents]}


def main(name: str, episodes: int) -> None:
    rng = random.Random(0)
    play = (lambda: connect_four_episode(rng)) if name == "pettingzoo" else (lambda: open_spiel_episode(name, rng))
    print(json.dumps([play() for _ in range(episodes)]))


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]))
