"""NashConv of an ONNX export on OpenSpiel's Oshi-Zumo, by backward induction: oshi_zumo.py EXPORT [GAME]

It is exact for one network a player. For a mixture it gives two bounds: a response that knows which member it meets
gains at least as much as the best one, and a response to the members' mean at each state no more.
"""

import json
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import onnxruntime
import pyspiel

Array = np.ndarray[Any, Any]


@dataclass
class Position:
    """Its arrays are indexed by both players' bids. A child of -1 ends the game with the first player's payoff."""

    observations: list[list[float]]
    masks: Array
    children: Array
    payoffs: Array

    def seen_by(self, player: int) -> tuple[Array, Array]:
        return (self.children, self.payoffs) if player == 0 else (self.children.T, -self.payoffs.T)


def positions_of(game: Any) -> list[Position]:
    """Each comes after all that it leads to."""
    bids = game.num_distinct_actions()
    positions: list[Position] = []
    numbers: dict[tuple[float, ...], int] = {}

    def number_of(state: Any) -> int:
        key = tuple(state.observation_tensor(0))
        if key not in numbers:
            children, payoffs = np.full((bids, bids), -1), np.zeros((bids, bids))
            for first in state.legal_actions(0):
                for second in state.legal_actions(1):
                    child = state.clone()
                    child.apply_actions([first, second])
                    if child.is_terminal():
                        payoffs[first, second] = child.returns()[0]
                    else:
                        children[first, second] = number_of(child)
            masks = np.array([state.legal_actions_mask(player) for player in (0, 1)], np.float32)
            numbers[key] = len(positions)
            positions.append(Position([state.observation_tensor(p) for p in (0, 1)], masks, children, payoffs))
        return numbers[key]

    number_of(game.new_initial_state())
    return positions


def policy_of(file: Path, positions: list[Position], player: int) -> Array:
    inputs = {
        "observation": np.array([position.observations[player] for position in positions], np.float32),
        "legal_mask": np.array([position.masks[player] for position in positions]),
    }
    probabilities: Array = onnxruntime.InferenceSession(file).run(["probabilities"], inputs)[0]
    return probabilities


def respond(positions: list[Position], policy: Array, player: int, bids: list[int]) -> tuple[float, list[int]]:
    """What the other player wins against a player's policy, with these bids or else with the best; and the bids."""
    values = np.zeros(len(positions) + 1)
    chosen = []
    for number, position in enumerate(positions):
        children, payoffs = position.seen_by(player)
        worth = np.where(position.masks[1 - player], policy[number] @ (values[children] - payoffs), -np.inf)
        chosen.append(bids[number] if bids else int(worth.argmax()))
        values[number] = worth[chosen[-1]]
    return float(values[-2]), chosen


def main(export: Path, game: str) -> None:
    positions = positions_of(pyspiel.load_game(game))
    lower = upper = 0.0
    for player, members in enumerate(json.loads((export / "mixture.json").read_text())["players"]):
        weights = [member["weight"] for member in members]
        policies = [policy_of(export / member["file"], positions, player) for member in members]
        bids = respond(positions, np.average(policies, 0, weights), player, [])[1]
        lower += np.dot(weights, [respond(positions, policy, player, bids)[0] for policy in policies])
        upper += np.dot(weights, [respond(positions, policy, player, [])[0] for policy in policies])
    print(f"NashConv from {lower:.3f} to {upper:.3f}")


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2] if len(sys.argv) > 2 else "oshi_zumo(coins=16,size=2,min_bid=1)")
