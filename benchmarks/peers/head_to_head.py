"""Trains Pgx's PPO and Gamescape on connect four with dense [128, 128], and plays them against each other.

Gamescape has its default recipe. "steps" gives it 1M steps and the peer 3M; "time" gives each 30 s on all cores.
"""

import argparse
import itertools
import json
import statistics
import tempfile
from pathlib import Path

import connect_four
import numpy as np
from connect_four import COLUMNS, ROWS, Board, Policy
from pgx_ppo import policy_of
from speed import as_opponent, gamescape, mean_payoff, peer

OPENING_MOVES = 4
BUDGETS = {"steps": ("--steps=1e6", ["3e6", "--in-steps"]), "time": ("--time=30s", ["30"])}


def first_players_payoff(seats: list[Policy]) -> float:
    """The mean over every opening of four moves, after which both take their likeliest actions."""
    boards = []
    for opening in itertools.product(range(COLUMNS), repeat=OPENING_MOVES):
        boards.append(Board())
        for move, column in enumerate(opening):
            boards[-1].drop(move % 2, column)
    for move in range(OPENING_MOVES, ROWS * COLUMNS):
        if live := [board for board in boards if board.winner is None]:
            masks = (np.array([board.heights for board in live]) < ROWS).astype(np.float32)
            rows = seats[move % 2](np.stack([board.observation(move % 2) for board in live]), masks)
            for board, column in zip(live, rows.argmax(axis=1), strict=True):
                board.drop(move % 2, column)
    return statistics.fmean(0 if board.winner is None else 1 - 2 * board.winner for board in boards)


def play(budget: str, seed: int, folder: Path) -> dict[str, float]:
    our_budget, their_budget = BUDGETS[budget]
    amount, *unit = their_budget
    last = peer("pgx_ppo.py", "mlp", amount, folder / "pgx", *unit, "--snapshots=1", f"--seed={seed}")["snapshots"][-1]
    network = "--set=network.kind=mlp", "--set=network.hidden=[128,128]"
    gamescape("train", "--game=connect-four", *network, our_budget, f"--seed={seed}", "--out", folder / "run")
    gamescape("export", folder / "run", "--format=onnx", "--to", folder / "export")
    ours = [mixture[0][0] for mixture in connect_four.exported_mixtures(folder / "export")]
    theirs = policy_of(Path(last["file"]))
    return {
        "the peer's steps": last["steps"],
        "our payoff": (first_players_payoff([ours[0], theirs]) - first_players_payoff([theirs, ours[1]])) / 2,
        "with sampled actions and no opening": -mean_payoff([theirs] * 2, as_opponent(ours)),
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("budget", choices=BUDGETS)
    parser.add_argument("--seeds", type=int, nargs="+", default=[1, 2, 3])
    arguments = parser.parse_args()
    for seed in arguments.seeds:
        with tempfile.TemporaryDirectory() as folder:
            print(json.dumps(play(arguments.budget, seed, Path(folder))), flush=True)


if __name__ == "__main__":
    main()
