"""Compares balance runs of examples/duelists.py with the game's exact matchups, which backward induction gives.

Usage: PYTHONPATH=examples python benchmarks/duelists_exact.py RUN...
"""

from __future__ import annotations

import functools
import itertools
import json
import sys
from pathlib import Path

import numpy as np
from duelists import ROSTER, ROUNDS, exchange
from scipy.optimize import linprog


@functools.cache
def value(duelists: tuple[str, str], health: tuple[int, ...], rounds: int) -> float:
    """The first player's payoff under perfect play, with so many rounds left."""
    if rounds == 0 or 0 in health:
        return float(np.sign(health[0] - health[1]))
    after = [exchange(list(duelists), list(health), list(moves)) for moves in itertools.product(range(3), repeat=2)]
    payoffs = np.array([value(duelists, tuple(left), rounds - 1) for left in after]).reshape(3, 3)
    if payoffs.min(axis=1).max() == payoffs.max(axis=0).min():
        return float(payoffs.min(axis=1).max())
    guarantees = np.column_stack([-payoffs.T, np.ones(3)])
    return -float(linprog([0, 0, 0, -1], guarantees, np.zeros(3), [[1, 1, 1, 0]], [1], [(0, 1)] * 3 + [(-1, 1)]).fun)


def compare(run: Path) -> str:
    result = json.loads((run / "balance.json").read_text())
    names, table = result["rows"]["options"], result["table"]
    pairs = list(itertools.combinations(range(len(names)), 2))
    exact = np.array(
        [value((names[i], names[j]), (ROSTER[names[i]][0], ROSTER[names[j]][0]), ROUNDS) for i, j in pairs]
    )
    found, ci95, settled = (np.array([table[key][i][j] for i, j in pairs]) for key in ("payoffs", "ci95", "settled"))
    errors = np.abs(found - exact)
    return (
        f"{run}: {len(pairs)} matchups, mean error {errors.mean():.3f}, largest {errors.max():.3f}, "
        f"mean interval {ci95.mean():.3f}, {(errors <= ci95).sum()} within it, {settled.sum()} settled"
    )


if __name__ == "__main__":
    for folder in sys.argv[1:]:
        sys.stdout.write(compare(Path(folder)) + "\n")
