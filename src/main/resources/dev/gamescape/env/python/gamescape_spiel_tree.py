"""Lists the nodes of a small OpenSpiel game. docs/run-folder.md gives the format."""

from __future__ import annotations

import gzip
import json
import random
from collections.abc import Callable
from typing import Any

from gamescape_spiel_batch import BOTH, CHANCE, OVER, SpielBatch

MAX_NODES = 1_000_000
MAX_FEATURES = 1 << 24
MAX_DEPTH = 400
PROBES = 200
NODES_PER_HEARTBEAT = 20_000

Moves = tuple[object, object]


class UnfitError(Exception):
    """The game is too large for a tree, or its information states forget."""


def listing(batch: SpielBatch, heartbeat: Callable[[], None]) -> bytes:
    """The compressed listing, or nothing if the game has to be stepped."""
    kind = batch.game.get_type()
    sampled = batch.samples or kind.chance_mode == kind.ChanceMode.SAMPLED_STOCHASTIC
    if batch.players != 2 or sampled or not kind.provides_information_state_string:
        return b""
    try:
        _probe(batch.game)
        lister = _Lister(batch, heartbeat)
        lister.visit(batch.game.new_initial_state(), (None, None), 0)
    except UnfitError:
        return b""
    return gzip.compress("\n".join(lister.lines).encode(), compresslevel=3, mtime=0)


def _probe(game: Any) -> None:
    """On a random path, the product of the numbers of choices has the number of ends as its mean (Knuth, 1975)."""
    draws = random.Random(0)
    total = 0
    for _ in range(PROBES):
        state, ends = game.new_initial_state(), 1
        while not state.is_terminal():
            choices = state.legal_actions()
            ends *= len(choices)
            if total + ends > 2 * PROBES * MAX_NODES or state.move_number() > MAX_DEPTH:
                raise UnfitError
            if state.is_simultaneous_node():
                state.apply_actions([draws.choice(state.legal_actions(player) or [0]) for player in (0, 1)])
            else:
                state.apply_action(draws.choice(choices))
        total += ends


class _Lister:
    def __init__(self, batch: SpielBatch, heartbeat: Callable[[], None]) -> None:
        self.lines: list[str] = [json.dumps({"actions": batch.actions})]
        self._batch = batch
        self._heartbeat = heartbeat
        self._views: dict[tuple[int, str], tuple[int, object]] = {}
        self._counts = [0, 0]

    def visit(self, state: Any, last: Moves, depth: int) -> None:
        mover = state.current_player()
        if depth > MAX_DEPTH:
            raise UnfitError
        if mover == OVER:
            self._add({"payoffs": state.returns()})
        elif mover == CHANCE:
            outcomes = state.chance_outcomes()
            self._add({"chances": [chance for _, chance in outcomes]})
            for outcome, _ in outcomes:
                self.visit(state.child(outcome), last, depth + 1)
        elif mover == BOTH:
            for first, after_first in self._decide(state, 0, last):
                for second, after_both in self._decide(state, 1, after_first):
                    child = state.clone()
                    child.apply_actions([first, second])
                    self.visit(child, after_both, depth + 2)
        else:
            for action, after in self._decide(state, mover, last):
                self.visit(state.child(action), after, depth + 1)

    def _decide(self, state: Any, player: int, last: Moves) -> list[tuple[int, Moves]]:
        """Lists a player's node, and gives each action with both players' last moves after it."""
        legal = sorted(state.legal_actions(player))
        if not legal:
            return [(0, last)]
        name = state.information_state_string(player)
        fresh = len(self._views)
        number, before = self._views.setdefault((player, name), (fresh, last[player]))
        if before != last[player]:
            raise UnfitError
        self._add({"view": self._view(state, player, name, legal)} if number == fresh else {"again": number})
        return [
            (action, ((number, action), last[1]) if player == 0 else (last[0], (number, action))) for action in legal
        ]

    def _view(self, state: Any, player: int, name: str, legal: list[int]) -> dict[str, object]:
        self._counts[player] += 1
        if self._counts[player] * (self._batch.width + self._batch.actions) > MAX_FEATURES:
            raise UnfitError
        kind = self._batch.game.get_type()
        return {
            "player": player,
            "name": name,
            "picture": state.observation_string(player)
            if kind.information == kind.Information.PERFECT_INFORMATION and kind.provides_observation_string
            else name,
            "actions": legal,
            "actionNames": [state.action_to_string(player, action) for action in legal],
            "observation": self._batch.tensor(state, player).tolist() if self._batch.width else [],
        }

    def _add(self, node: dict[str, object]) -> None:
        self.lines.append(json.dumps(node))
        if len(self.lines) > MAX_NODES:
            raise UnfitError
        if len(self.lines) % NODES_PER_HEARTBEAT == 0:
            self._heartbeat()
