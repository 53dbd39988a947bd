"""Trains MPE's simple_tag with one network for the three chasers, and with one each, for equal steps.

The exported chasers of each run then meet the same scripted runner, from the same starts. It needs mpe2 and
onnxruntime. Other arguments go to `gamescape train`.
"""

from __future__ import annotations

import argparse
import json
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
import onnxruntime
from mpe2 import simple_tag_v4

TEAMS = {"shared": "[adversary_*]", "independent": "[]"}
# Small networks in one shard and a table of one entry leave most of the time to the environment.
SETTINGS = ["network.hidden=[64,64]", "oracle.shards=1", "oracle.learningRate=0.004", "meta.maxMembers=1"]
MOVES = np.array([[0, 0], [-1, 0], [1, 0], [0, -1], [0, 1]])
CHASERS, RUNNER = ["adversary_0", "adversary_1", "adversary_2"], "agent_0"
BLUNDERS = 0.5
"""The share of the runner's moves that are random. It is faster than the chasers, who would else hardly ever score."""

Policy = Callable[[Any], Any]
"""From an observation to the probabilities of the moves."""


def flee(observation: Any) -> int:
    """Away from the chasers, the nearest counting most, and back into the arena from its edge."""
    place, chasers = observation[2:4], observation[8:14].reshape(3, 2)
    away = -(chasers / (1e-6 + (chasers**2).sum(1, keepdims=True))).sum(0)
    back = -50 * np.sign(place) * np.maximum(0, np.abs(place) - 0.8)
    return int(np.argmax(MOVES @ (away + back)))


def network(file: Path) -> Policy:
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = 1
    session = onnxruntime.InferenceSession(file, options)
    mask: Any = np.ones((1, len(MOVES)), bool if "bool" in session.get_inputs()[1].type else np.float32)
    return lambda seen: session.run(["probabilities"], {"observation": seen[None], "legal_mask": mask})[0][0]


def exported(folder: Path) -> list[Policy]:
    """Under the default solver for this game, each player's mixture is its newest member."""
    players = json.loads((folder / "mixture.json").read_text())["players"]
    return [network(folder / only["file"]) for (only,) in players[: len(CHASERS)]]


def score(chasers: list[Policy], episodes: int) -> tuple[float, float]:
    """A chaser's mean payoff, which is 10 for each touch by any of them, and its standard error."""
    env, generator, payoffs = simple_tag_v4.parallel_env(), np.random.default_rng(0), np.zeros(episodes)
    for episode in range(episodes):
        seen, _ = env.reset(seed=episode)
        while env.agents:
            blunders = generator.random() < BLUNDERS
            actions = {RUNNER: int(generator.integers(len(MOVES))) if blunders else flee(seen[RUNNER])}
            for name, policy in zip(CHASERS, chasers, strict=True):
                actions[name] = int(np.searchsorted(np.cumsum(policy(seen[name]))[:-1], generator.random()))
            seen, rewards, *_ = env.step(actions)
            payoffs[episode] += rewards[CHASERS[0]]
    return float(payoffs.mean()), float(payoffs.std(ddof=1) / np.sqrt(episodes))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, allow_abbrev=False)
    parser.add_argument("--steps", default="3e5")
    parser.add_argument("--seeds", type=int, default=2)
    parser.add_argument("--episodes", type=int, default=400, help="against the scripted runner")
    parser.add_argument("--launcher", default=str(Path(__file__).parents[1] / "gamescape"))
    arguments, others = parser.parse_known_args()

    def gamescape(*words: object) -> None:
        subprocess.run([arguments.launcher, *map(str, words)], check=True, stdout=subprocess.DEVNULL)

    def report(label: str, chasers: list[Policy]) -> None:
        mean, error = score(chasers, arguments.episodes)
        print(f"{label}: {mean:.2f}, standard error {error:.2f}", flush=True)

    report("random chasers", [lambda seen: np.full(len(MOVES), 1 / len(MOVES))] * len(CHASERS))
    for seed in range(arguments.seeds):
        for label, teams in TEAMS.items():
            with tempfile.TemporaryDirectory() as scratch:
                run, export = Path(scratch, "run"), Path(scratch, "export")
                game = ["--game=pettingzoo:mpe2.simple_tag_v4", f"--python={sys.executable}"]
                flags = [f"--steps={arguments.steps}", f"--seed={seed}", f"--set=population.teams={teams}"]
                flags += [f"--set={setting}" for setting in SETTINGS]
                gamescape("train", *game, *flags, "--method=psro", "--threads=1", "--device=cpu", "--out", run, *others)
                gamescape("export", run, "--format=onnx", "--to", export)
                report(f"{label}, seed {seed}", exported(export))


if __name__ == "__main__":
    main()
