"""Lists the nodes of a small OpenSpiel game. TreeFile.java reads the listing."""

from __future__ import annotations

import gzip
import json
import math
import random
from typing import Any

from gamescape_spiel_batch import BOTH, CHANCE, OVER, SpielBatch

MAX_NODES = 1_000_000
MAX_FEATURES = 1 << 24
MAX_DEPTH = 400
MAX_PLAYERS = 100
PROBES = 200
# A game in Python may give NumPy's arrays and numbers.
ENCODER = json.JSONEncoder(default=lambda value: value.tolist())

Moves = tuple[object, ...]
"""Each player's last information state and action."""


class NoTreeError(Exception):
    """The game is too large for a tree, has imperfect recall, or breaks a rule that stepping it will name."""


def listing(batch: SpielBatch) -> bytes:
    """The compressed listing, or nothing if the game has to be stepped."""
    kind = batch.game.get_type()
    sampled = batch.samples or kind.chance_mode == kind.ChanceMode.SAMPLED_STOCHASTIC
    if batch.players > MAX_PLAYERS or sampled or not kind.provides_information_state_string:
        return b""
    try:
        _probe(batch)
        lister = _Lister(batch)
        lister.visit(batch.game.new_initial_state(), (None,) * batch.players, 0)
    except NoTreeError:
        return b""
    return gzip.compress("\n".join(lister.lines).encode(), compresslevel=3, mtime=0)


def _probe(batch: SpielBatch) -> None:
    """On a random path, the product of the numbers of choices has the number of ends as its mean (Knuth, 1975)."""
    game, draws = batch.game, random.Random(0)
    total = 0
    for _ in range(PROBES):
        state, ends = game.new_initial_state(), 1
        while not state.is_terminal():
            together = state.is_simultaneous_node()
            options = (
                [state.legal_actions(player) or [0] for player in range(game.num_players())]
                if together
                else [state.legal_actions()]
            )
            ends *= math.prod(map(len, options))
            if total + ends > 2 * PROBES * MAX_NODES or state.move_number() > MAX_DEPTH:
                raise NoTreeError
            actions = [draws.choice(own) for own in options]
            if together:
                state.apply_actions(actions)
            else:
                state.apply_action(actions[0])
        total += ends
        batch.heartbeat()


class _Lister:
    def __init__(self, batch: SpielBatch) -> None:
        # Two players go unsaid, since stored runs tell games apart by the bytes of their listings.
        head = {"actions": batch.actions} | ({} if batch.players == 2 else {"players": batch.players})
        self.lines: list[str] = [json.dumps(head)]
        self._batch = batch
        self._information_states: dict[tuple[int, str], tuple[int, object]] = {}
        self._counts = [0] * batch.players

    def visit(self, state: Any, last: Moves, depth: int) -> None:
        mover = state.current_player()
        if depth > MAX_DEPTH:
            raise NoTreeError
        if mover == OVER:
            self._add({"payoffs": state.returns()})
        elif mover == CHANCE:
            outcomes = state.chance_outcomes()
            self._add({"chances": [chance for _, chance in outcomes]})
            for outcome, _ in outcomes:
                self.visit(state.child(outcome), last, depth + 1)
        elif mover == BOTH:
            self._visit_in_turn(state, [], last, depth)
        else:
            for action, after in self._decide(state, mover, last):
                self.visit(state.child(action), after, depth + 1)

    def _visit_in_turn(self, state: Any, chosen: list[int], last: Moves, depth: int) -> None:
        """A simultaneous move is listed as one move of each player, who does not see those before."""
        if len(chosen) == self._batch.players:
            child = state.clone()
            child.apply_actions(chosen)
            self.visit(child, last, depth)
        else:
            for action, after in self._decide(state, len(chosen), last):
                self._visit_in_turn(state, [*chosen, action], after, depth + 1)

    def _decide(self, state: Any, player: int, last: Moves) -> list[tuple[int, Moves]]:
        """Lists a player's node, and gives each action with all players' last moves after it."""
        legal = sorted(state.legal_actions(player))
        if not legal:
            return [(0, last)]
        if legal[-1] >= self._batch.actions:
            raise NoTreeError
        name = state.information_state_string(player)
        fresh = len(self._information_states)
        number, before = self._information_states.setdefault((player, name), (fresh, last[player]))
        if before != last[player]:
            raise NoTreeError
        self._add({"view": self._describe(state, player, name, legal)} if number == fresh else {"again": number})
        return [(action, (*last[:player], (number, action), *last[player + 1 :])) for action in legal]

    def _describe(self, state: Any, player: int, name: str, legal: list[int]) -> dict[str, object]:
        self._counts[player] += 1
        if self._counts[player] * (self._batch.width + self._batch.actions) > MAX_FEATURES:
            raise NoTreeError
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
        self.lines.append(ENCODER.encode(node))
        if len(self.lines) > MAX_NODES:
            raise NoTreeError
        self._batch.heartbeat()
