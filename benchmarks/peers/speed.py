"""Races Pgx's jitted PPO on connect four, and PyTorch's GRU on rrps. Each round runs the peer and then Gamescape.

Both clocks leave out the start of the process. Pgx's also leaves out its compilation, and ours holds Java's warm-up.
"""

import argparse
import csv
import json
import os
import random
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import connect_four
import numpy as np
from connect_four import Board, Opponent, Policy
from pgx_ppo import policy_of

HERE = Path(__file__).parent
GAMESCAPE = os.environ.get("GAMESCAPE", HERE.parent.parent / "gamescape")
NETWORKS = {"mlp": [], "residual": ["--set=network.blocks=[residual(width=32,depth=2)]", "--set=network.hidden=[128]"]}
SNAPSHOTS, EPISODES, GOAL = 20, 1000, 0.95


def peer(script: str, *arguments: object) -> Any:
    command = [sys.executable, str(HERE / script), *map(str, arguments)]
    # Two devices are a third faster than one with two threads.
    environment = os.environ | {"JAX_NUM_CPU_DEVICES": "2"}
    return json.loads(subprocess.run(command, check=True, stdout=subprocess.PIPE, env=environment).stdout)


def gamescape(*arguments: object) -> None:
    subprocess.run([GAMESCAPE, *map(str, arguments)], check=True, capture_output=True)


def train(config: str, run: Path, *flags: str) -> list[dict[str, str]]:
    gamescape("train", HERE / config, "--device=cpu", "--out", run, *flags)
    with (run / "metrics.csv").open() as file:
        return list(csv.DictReader(file))


def rate(row: dict[str, str]) -> float:
    return float(row["training_steps"]) / float(row["seconds"])


def exported(run: Path, member: str) -> list[Policy]:
    """A member's network for each seat."""
    folder = Path(tempfile.mkdtemp(dir=run.parent)) / "export"
    gamescape("export", f"{run}#{member}", "--format=onnx", "--to", folder)
    return [mixture[0][0] for mixture in connect_four.exported_mixtures(folder)]


def mean_payoff(seats: list[Policy], opponent: Opponent) -> float:
    rng = random.Random(0)
    return statistics.fmean(
        payoff for seat in (0, 1) for payoff in connect_four.payoffs(seats[seat], seat, opponent, EPISODES, rng)
    )


def seconds_to_goal(snapshots: Iterable[tuple[float, list[Policy]]]) -> float | None:
    """When the likeliest action first scores the goal against random play."""
    for seconds, seats in snapshots:
        if mean_payoff([connect_four.greedy(policy) for policy in seats], connect_four.at_random) >= GOAL:
            return round(seconds, 1)
    return None


def as_opponent(seats: list[Policy]) -> Opponent:
    def choose(board: Board, player: int, rng: random.Random) -> int:
        mask = (np.array([board.heights]) < connect_four.ROWS).astype(np.float32)
        return rng.choices(range(connect_four.COLUMNS), seats[player](board.observation(player)[None], mask)[0])[0]

    return choose


def race_pgx(network: str, seconds: float, seed: int, folder: Path) -> dict[str, Any]:
    theirs = peer("pgx_ppo.py", network, seconds, folder / "pgx", f"--snapshots={SNAPSHOTS}", f"--seed={seed}")
    snapshots, run = theirs["snapshots"], folder / "run"
    rows = train("connect-four.yaml", run, f"--time={seconds}", f"--seed={seed}", *NETWORKS[network])
    last = snapshots[-1]
    our_last = as_opponent(exported(run, rows[-1]["iteration"]))
    return {
        "steps a second": {"pgx": round(last["steps"] / last["seconds"]), "ours": round(rate(rows[-1]))},
        "seconds to the goal": {
            "pgx": seconds_to_goal((each["seconds"], [policy_of(Path(each["file"]))] * 2) for each in snapshots),
            "ours": seconds_to_goal((float(row["seconds"]), exported(run, row["iteration"])) for row in rows[2:]),
        },
        "pgx's seconds of compilation": round(theirs["compiling"]),
        "our payoff against pgx": -mean_payoff([policy_of(Path(last["file"]))] * 2, our_last),
    }


def race_gru(seconds: float, seed: int, folder: Path) -> dict[str, Any]:
    theirs = max(peer("torch_gru.py", seconds / 2, threads)["steps_per_second"] for threads in (1, 2))
    rows = train("rrps.yaml", folder / "run", f"--time={seconds}", f"--seed={seed}")
    return {"steps a second": {"pytorch": round(theirs), "ours": round(rate(rows[-1]))}}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("race", choices=[*NETWORKS, "gru"])
    parser.add_argument("--seconds", type=float, default=40, help="of training, for each side")
    parser.add_argument("--rounds", type=int, default=3)
    arguments = parser.parse_args()
    for seed in range(arguments.rounds):
        with tempfile.TemporaryDirectory() as folder:
            if arguments.race == "gru":
                result = race_gru(arguments.seconds, seed, Path(folder))
            else:
                result = race_pgx(arguments.race, arguments.seconds, seed, Path(folder))
        print(json.dumps(result), flush=True)


if __name__ == "__main__":
    main()
