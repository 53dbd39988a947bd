"""Trains sb3-contrib's MaskablePPO with its defaults, in self-play on PettingZoo's connect four, and scores it.

Start it with benchmarks/peers/connect-four. The budget is processor time from the first step on, so imports are free.

The learner takes a random seat in each episode, and its current policy answers inside the environment, so that a loss
reaches it as -1. With both players' moves in one stream, as in PettingZoo's tutorial, the loser would never be paid.
"""

import argparse
import json
import time
from typing import Any

import gymnasium
import numpy as np
import torch
from connect_four import COLUMNS, ROWS, Policy, score_both_ways
from pettingzoo.classic.connect_four.connect_four import env as connect_four_env
from sb3_contrib import MaskablePPO
from stable_baselines3.common.callbacks import BaseCallback


class SelfPlay(gymnasium.Env):  # type: ignore[misc]
    """The game as one agent's environment. Its opponent is set before the first episode."""

    def __init__(self) -> None:
        self.game = connect_four_env()
        self.opponent: Policy | None = None
        self.observation_space = gymnasium.spaces.Box(0, 1, (ROWS, COLUMNS, 2), np.int8)
        self.action_space = gymnasium.spaces.Discrete(COLUMNS)
        self.seen: dict[str, Any] = {}

    def action_masks(self) -> Any:
        return self.seen["action_mask"]

    def reset(self, *, seed: int | None = None, options: Any = None) -> tuple[Any, dict[str, Any]]:
        super().reset(seed=seed)
        self.game.reset(seed=seed)
        self.seen = self.game.observe(self.game.agent_selection)
        if self.np_random.random() < 0.5:
            self.answer()
        return self.seen["observation"], {}

    def step(self, action: int) -> tuple[Any, float, bool, bool, dict[str, Any]]:
        mover = self.game.agent_selection
        self.move(action)
        if not self.game.terminations[mover]:
            self.answer()
        return self.seen["observation"], self.game.rewards[mover], self.game.terminations[mover], False, {}

    def move(self, action: int) -> None:
        self.game.step(int(action))
        self.seen = self.game.observe(self.game.agent_selection)

    def answer(self) -> None:
        if self.opponent is not None:
            row = self.opponent(self.seen["observation"][None], self.seen["action_mask"][None])[0].astype(float)
            self.move(self.np_random.choice(COLUMNS, p=row / row.sum()))


class ProcessorBudget(BaseCallback):  # type: ignore[misc]
    def __init__(self, seconds: float) -> None:
        super().__init__()
        self.end = time.process_time() + seconds

    def _on_step(self) -> bool:
        return time.process_time() < self.end


def policy_of(model: MaskablePPO) -> Policy:
    def probabilities(observations: Any, masks: Any) -> Any:
        with torch.no_grad():
            distribution = model.policy.get_distribution(torch.as_tensor(observations), masks.astype(bool))
            return distribution.distribution.probs.numpy()

    return probabilities


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--seconds", type=float, default=450, help="the budget in processor seconds")
    parser.add_argument("--episodes", type=int, default=2000, help="per seat and opponent, for the score")
    parser.add_argument("--seed", type=int, default=0)
    arguments = parser.parse_args()
    # The networks are so small that a second thread would only spend the budget.
    torch.set_num_threads(1)
    env = SelfPlay()
    model = MaskablePPO("MlpPolicy", env, seed=arguments.seed, device="cpu")
    policy = policy_of(model)
    env.opponent = policy
    start = time.process_time()
    model.learn(total_timesteps=2**62, callback=ProcessorBudget(arguments.seconds))
    spent = {"processor_seconds": round(time.process_time() - start, 1), "learner_steps": model.num_timesteps}
    scores = score_both_ways([[(policy, 1.0)]] * 2, arguments.episodes, arguments.seed)
    print(json.dumps({**spent, **scores}))


if __name__ == "__main__":
    main()
