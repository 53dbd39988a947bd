"""A meta-solver and a measure of diversity, for --solver and --diversity."""

from __future__ import annotations

from typing import Any

import numpy as np


def softmax(payoffs: Any, temperature: float = 0.1) -> list[Any]:
    """Favours the members that do best against an even mixture of the others."""
    weights = []
    for player, own in enumerate(payoffs):
        means = np.moveaxis(own, player, 0).reshape(own.shape[player], -1).mean(axis=1)
        weights.append(np.exp((means - means.max()) / temperature))
    return weights


def nearest_distance(table: Any) -> Any:
    """The squared distance from the learner's row to the nearest member's."""
    return (table[:-1] - table[-1]).square().sum(dim=1).min()
