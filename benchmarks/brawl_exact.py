"""The exact NashConv of an ONNX export on examples/brawl.py with its default health: brawl_exact.py EXPORT...

The export must have one network. A best response to it is found by backward induction over the ticks.
"""

import itertools
import json
import sys
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
import onnxruntime

sys.path.insert(0, str(Path(__file__).parent.parent / "examples"))
from brawl import ACTIONS, CHARACTERS, FEATURES, FREE, PICKING, TICKS, Brawl

Array = np.ndarray[Any, Any]
# A stance is each fighter's place, stun, move and start-up: all of the state but the clock and the health.
Stance = tuple[tuple[int, int, str, int], ...]
MOVES = ACTIONS[: int(FREE.sum())]
MAX_HEALTH = max(Brawl().health.values())
CLOCK, MINE, THEIRS = map(FEATURES.index, ("clock", "my_health", "foe_health"))


def stance_of(game: Brawl) -> Stance:
    return tuple((f.x, f.stun, f.move, f.startup) for f in game.fighters)


def game_at(picks: tuple[str, str], stance: Stance | None = None) -> Brawl:
    game = Brawl()
    game.reset()
    game.pick(list(picks))
    game.tick = 1
    for fighter, own in zip(game.fighters, stance or stance_of(game), strict=True):
        fighter.x, fighter.stun, fighter.move, fighter.startup = own
    return game


@cache
def rules(picks: tuple[str, str]) -> tuple[Array, Array, Array]:
    """By stance: the first player's observation, whether they are free, and for each pair of moves what follows.

    That is the next stance's number and the damage to each player. The fight begins in stance 0.
    """
    stances, seen, free, outcomes = [stance_of(game_at(picks))], [], [], []
    for stance in stances:
        view = game_at(picks, stance).observations()["left"]
        seen.append(view["observation"])
        free.append(view["action_mask"].sum() > 1)
        for moves in itertools.product(MOVES, repeat=2):
            game = game_at(picks, stance)
            game.fight(list(moves))
            if stance_of(game) not in stances:
                stances.append(stance_of(game))
            damage = (game.health[f.character] - f.health for f in game.fighters)
            outcomes.append([stances.index(stance_of(game)), *damage])
    return np.array(seen), np.array(free), np.array(outcomes).reshape(len(stances), len(MOVES), len(MOVES), 3)


def probabilities(network: Any, observations: Array, mask: Array) -> Array:
    masks = np.tile(mask.astype(np.float32), (len(observations), 1))
    found: Array = network.run(["probabilities"], {"observation": observations, "legal_mask": masks})[0]
    return found


def best_response_value(network: Any, picks: tuple[str, str]) -> float:
    """What the second player wins at best. Values are indexed by the stance and the two players' health."""
    seen, free, outcomes = rules(picks)
    own, other = np.indices((MAX_HEALTH + 1, MAX_HEALTH + 1))
    final = np.sign(other - own).astype(np.float32)
    values = np.broadcast_to(final, (len(seen), *final.shape))
    rows = np.repeat(seen[free], final.size, axis=0)
    rows[:, MINE], rows[:, THEIRS] = (np.tile(health.ravel() / 10, free.sum()) for health in (own, other))
    after, hurt, dealt = (outcomes[..., part, None, None] for part in range(3))
    successors = np.ravel_multi_index((after, (own - hurt).clip(0), (other - dealt).clip(0)), values.shape)
    policy = np.full((*values.shape, len(MOVES)), 1 / len(MOVES), np.float32)
    for tick in range(TICKS, 0, -1):
        rows[:, CLOCK] = tick / TICKS
        policy[free] = probabilities(network, rows, FREE)[:, : len(MOVES)].reshape(-1, *policy.shape[1:])
        best = np.einsum("sxya,sabxy->sbxy", policy, values.take(successors)).max(axis=1)
        values = np.where((own == 0) | (other == 0), final, best)
    return float(values[(0, *(f.health for f in game_at(picks).fighters))])


def nash_conv(export: Path) -> float:
    """The game is symmetric, so it is twice what a best response wins."""
    (member,) = json.loads((export / "mixture.json").read_text())["players"][0]
    network = onnxruntime.InferenceSession(str(export / member["file"]))
    first = Brawl().reset()[0]["left"]["observation"]
    picked = probabilities(network, first[None], PICKING)[0, len(MOVES) :]
    picks = [f"pick_{name}" for name in CHARACTERS]
    values = np.array([[best_response_value(network, (own, other)) for other in picks] for own in picks])
    return 2 * float((picked @ values).max())


if __name__ == "__main__":
    for folder in sys.argv[1:]:
        print(f"{folder}: NashConv {nash_conv(Path(folder)):.3f}")
