"""PufferLib's trainer on its own connect four, with the network, batch and epochs of connect-four.yaml.

Start it with benchmarks/peers/pufferlib. Its game answers each move by a search of its own, which ours does not, so
the steps a second are also given with the game's time off the clock.
"""

import json
import sys
import time
from typing import Any

import torch
from pufferlib import pufferl, vector
from pufferlib.ocean.connect4.connect4 import Connect4
from torch import Tensor, nn

GAMES, STEPS, MINIBATCH, WIDTH = 1024, 8, 1024, 128


class Network(nn.Module):  # type: ignore[misc]
    def __init__(self) -> None:
        super().__init__()
        self.layers = nn.Sequential(
            nn.Linear(42, WIDTH), nn.ReLU(), nn.Linear(WIDTH, WIDTH), nn.ReLU(), nn.Linear(WIDTH, 8)
        )

    def forward(self, observations: Tensor, state: Any = None) -> tuple[Tensor, Tensor]:
        output = self.layers(observations)
        return output[:, :7], output[:, 7:]

    forward_eval = forward


class TimedGames(Connect4):  # type: ignore[misc]
    seconds = 0.0

    def step(self, actions: Any) -> Any:
        start = time.perf_counter()
        result = super().step(actions)
        TimedGames.seconds += time.perf_counter() - start
        return result


def measure(seconds: float, games: Any) -> tuple[int, float]:
    """The steps after a first update, and the seconds that they took."""
    settings = pufferl.load_config("puffer_connect4")["train"] | {
        "env": "puffer_connect4",
        "device": "cpu",
        "optimizer": "adam",
        "learning_rate": 0.003,
        "use_rnn": False,
        "bptt_horizon": STEPS,
        "minibatch_size": MINIBATCH,
        "checkpoint_interval": 10**9,
    }
    trainer = pufferl.PuffeRL(settings, games, Network())
    trainer.print_dashboard = lambda: None
    ends: list[float] = []
    while not ends or ends[-1] - ends[0] < seconds:
        trainer.evaluate()
        trainer.train()
        TimedGames.seconds *= bool(ends)
        ends.append(time.perf_counter())
    trainer.utilization.stop()
    games.close()
    return (len(ends) - 1) * GAMES * STEPS, ends[-1] - ends[0]


def main(seconds: float) -> None:
    results = {}
    for threads in (1, 2):
        torch.set_num_threads(threads)
        workers = vector.make(Connect4, env_kwargs={"num_envs": GAMES // 2}, backend=vector.Multiprocessing, num_envs=2)
        steps, spent = measure(seconds, workers)
        results[f"{threads} threads, the games in two workers"] = round(steps / spent)
        steps, spent = measure(seconds, TimedGames(num_envs=GAMES))
        results[f"{threads} threads, the games off the clock"] = round(steps / (spent - TimedGames.seconds))
    print(json.dumps(results, indent=1))


if __name__ == "__main__":
    main(float(sys.argv.pop(1)))
