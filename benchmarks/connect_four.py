"""Scores an ONNX export on connect four, over both seats, against random play and against "win or block".

    gamescape export RUN --format onnx --to EXPORT
    python benchmarks/connect_four.py EXPORT

The rules here share no code with Gamescape's or PettingZoo's. It needs numpy and onnxruntime.
"""

import argparse
import json
import math
import random
import statistics
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

ROWS, COLUMNS = 6, 7
DIRECTIONS = ((0, 1), (1, 0), (1, 1), (1, -1))

# Observations [n, 6, 7, 2] and masks [n, 7], both float32, to probabilities [n, 7].
Policy = Callable[[Any, Any], Any]
# Policies with their weights. One is drawn for each episode.
Mixture = list[tuple[Policy, float]]


@dataclass
class Board:
    """Each player's stones as (row, column), with row 0 on top."""

    stones: tuple[set[tuple[int, int]], ...] = field(default_factory=lambda: (set(), set()))
    heights: list[int] = field(default_factory=lambda: [0] * COLUMNS)
    winner: int | None = None

    def legal(self) -> list[int]:
        return [column for column in range(COLUMNS) if self.heights[column] < ROWS]

    def would_win(self, player: int, column: int) -> bool:
        row = ROWS - 1 - self.heights[column]

        def run(down: int, right: int) -> int:
            length = 0
            while (row + (length + 1) * down, column + (length + 1) * right) in self.stones[player]:
                length += 1
            return length

        return any(run(down, right) + run(-down, -right) >= 3 for down, right in DIRECTIONS)

    def drop(self, player: int, column: int) -> None:
        if self.heights[column] == ROWS:
            raise ValueError(f"column {column} is full")
        if self.would_win(player, column):
            self.winner = player
        self.heights[column] += 1
        self.stones[player].add((ROWS - self.heights[column], column))

    def observation(self, player: int) -> Any:
        planes: Any = np.zeros((ROWS, COLUMNS, 2), np.float32)
        for plane, owner in enumerate((player, 1 - player)):
            for row, column in self.stones[owner]:
                planes[row, column, plane] = 1
        return planes


Opponent = Callable[[Board, int, random.Random], int]


def at_random(board: Board, player: int, rng: random.Random) -> int:
    return rng.choice(board.legal())


def win_or_block(board: Board, player: int, rng: random.Random) -> int:
    """Takes a win at once, else stops one, else plays at random."""
    legal = board.legal()
    wins = [column for column in legal if board.would_win(player, column)]
    return rng.choice(wins or [column for column in legal if board.would_win(1 - player, column)] or legal)


def payoffs(policy: Policy, seat: int, opponent: Opponent, episodes: int, rng: random.Random) -> list[int]:
    """Plays the episodes side by side, so that the policy gets whole batches."""
    boards = [Board() for _ in range(episodes)]
    for move in range(ROWS * COLUMNS):
        player = move % 2
        live = [board for board in boards if board.winner is None]
        if not live:
            break
        if player == seat:
            masks = (np.array([board.heights for board in live]) < ROWS).astype(np.float32)
            rows = policy(np.stack([board.observation(player) for board in live]), masks)
            columns = [rng.choices(range(COLUMNS), row)[0] for row in rows.tolist()]
        else:
            columns = [opponent(board, player, rng) for board in live]
        for board, column in zip(live, columns, strict=True):
            board.drop(player, column)
    return [0 if board.winner is None else 1 if board.winner == seat else -1 for board in boards]


def score(seats: list[Mixture], episodes: int, seed: int) -> dict[str, Any]:
    """Per opponent: the mean payoff over both seats, half its 95% confidence interval, and the mean in each seat."""
    results = {}
    for name, opponent in (("random", at_random), ("win_or_block", win_or_block)):
        rng = random.Random(seed)
        played: list[list[int]] = [[], []]
        for seat, mixture in enumerate(seats):
            drawn = rng.choices(range(len(mixture)), [weight for _, weight in mixture], k=episodes)
            for member, (policy, _) in enumerate(mixture):
                played[seat] += payoffs(policy, seat, opponent, drawn.count(member), rng)
        means = [statistics.fmean(each) for each in played]
        error = math.sqrt(sum(statistics.variance(each) for each in played) / episodes) / 2
        results[name] = {"value": round(statistics.fmean(means), 4), "ci95": round(1.96 * error, 4), "seats": means}
    return results


def greedy(policy: Policy) -> Policy:
    """The policy that always takes this one's likeliest action."""
    return lambda observations, masks: np.eye(COLUMNS)[policy(observations, masks).argmax(axis=1)]


def score_both_ways(seats: list[Mixture], episodes: int, seed: int) -> dict[str, Any]:
    """With actions drawn from the probabilities, and with the likeliest action."""
    likeliest = [[(greedy(policy), weight) for policy, weight in mixture] for mixture in seats]
    return {"sampled": score(seats, episodes, seed), "greedy": score(likeliest, episodes, seed)}


def onnx_policy(file: Path) -> Policy:
    import onnxruntime

    onnxruntime.disable_telemetry_events()
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = 1
    session = onnxruntime.InferenceSession(file, options)
    return lambda observations, masks: session.run(
        ["probabilities"], {"observation": observations.reshape(len(masks), -1), "legal_mask": masks}
    )[0]


def exported_mixtures(folder: Path) -> list[Mixture]:
    players = json.loads((folder / "mixture.json").read_text())["players"]
    return [[(onnx_policy(folder / member["file"]), member["weight"]) for member in members] for members in players]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("export", type=Path, help="a folder with mixture.json")
    parser.add_argument("--episodes", type=int, default=2000, help="per seat and opponent")
    parser.add_argument("--seed", type=int, default=0)
    arguments = parser.parse_args()
    if not (arguments.export / "mixture.json").is_file():
        parser.error(f"{arguments.export} has no mixture.json; write one with: gamescape export RUN --format onnx")
    if arguments.episodes < 2:
        parser.error("--episodes must be at least 2")
    print(json.dumps(score_both_ways(exported_mixtures(arguments.export), arguments.episodes, arguments.seed)))


if __name__ == "__main__":
    main()
