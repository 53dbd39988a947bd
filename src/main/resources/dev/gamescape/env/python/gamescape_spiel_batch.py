"""An OpenSpiel game, stepped in batches."""

from __future__ import annotations

import importlib
import random
from collections.abc import Sequence
from typing import Any

import pyspiel
from gamescape_batch import Batch, Decisions
from gamescape_wire import RefusalError
from open_spiel.python import observation

CHANCE = int(pyspiel.PlayerId.CHANCE)
BOTH = int(pyspiel.PlayerId.SIMULTANEOUS)
OVER = int(pyspiel.PlayerId.TERMINAL)


def load(name: str) -> Any:
    if "python_" in name:
        importlib.import_module("open_spiel.python.games")
    try:
        game = pyspiel.load_game(name)
    except pyspiel.SpielError as error:
        raise RefusalError("OpenSpiel says: " + str(error).splitlines()[0].split(" Available games")[0]) from error
    if game.num_players() != 2 or game.get_type().dynamics == pyspiel.GameType.Dynamics.MEAN_FIELD:
        raise RefusalError(f"the game has {game.num_players()} players, and Gamescape trains for two")
    return game


class SpielBatch(Batch):
    """A network sees the information-state tensor, or the observation tensor of a game that has none."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self.game = load(name)
        kind = self.game.get_type()
        self.observer = None
        if kind.provides_information_state_tensor:
            self.observer = observation.make_observation(self.game, observation.INFO_STATE_OBS_TYPE)
        elif kind.provides_observation_tensor:
            self.observer = observation.make_observation(self.game)
        self.width = 0 if self.observer is None else len(self.observer.tensor)
        self.actions = self.game.num_distinct_actions()
        self.constant_sum = kind.utility in (kind.Utility.ZERO_SUM, kind.Utility.CONSTANT_SUM)
        self._has_chance = kind.chance_mode != kind.ChanceMode.DETERMINISTIC
        self._states: dict[int, Any] = {}
        self._draws: dict[int, random.Random] = {}

    def reset(self, episode: int, seed: int, decisions: Decisions) -> bool:
        self._states[episode] = self.game.new_initial_state()
        if self._has_chance:
            self._draws[episode] = random.Random(seed)
        return self._run_to_decision(episode, decisions)

    def advance(self, episode: int, actions: Sequence[int], decisions: Decisions) -> bool:
        state = self._states[episode]
        player = state.current_player()
        if player == BOTH:
            state.apply_actions([actions[2 * episode], actions[2 * episode + 1]])
        else:
            state.apply_action(actions[2 * episode + player])
        return self._run_to_decision(episode, decisions)

    def _run_to_decision(self, episode: int, decisions: Decisions) -> bool:
        state = self._states[episode]
        while (mover := state.current_player()) == CHANCE:
            outcomes, chances = zip(*state.chance_outcomes(), strict=True)
            state.apply_action(self._draws[episode].choices(outcomes, chances)[0])
        if mover == OVER:
            self.payoffs[2 * episode], self.payoffs[2 * episode + 1] = state.returns()
            return False
        for player in (0, 1) if mover == BOTH else (mover,):
            mask = bytearray(self.actions)
            for action in state.legal_actions(player) or [0]:
                mask[action] = 1
            decisions.add(2 * episode + player, self.tensor(state, player).tobytes(), mask)
        return True

    def tensor(self, state: Any, player: int) -> Any:
        assert self.observer is not None
        self.observer.set_from(state, player)
        return self.observer.tensor

    def words(self, episode: int, player: int) -> tuple[str, dict[int, str]]:
        state, kind = self._states[episode], self.game.get_type()
        known = ""
        if kind.provides_observation_string:
            known = state.observation_string(player)
        elif kind.provides_information_state_string:
            known = state.information_state_string(player)
        return known, {action: state.action_to_string(player, action) for action in state.legal_actions(player)}
