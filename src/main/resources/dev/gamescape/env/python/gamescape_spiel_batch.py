"""An OpenSpiel game, stepped in batches."""

from __future__ import annotations

import importlib
import random
from collections.abc import Sequence
from functools import partial
from typing import Any

import pyspiel
from gamescape_batch import Actions, Batch, Spaces
from gamescape_code import digest
from gamescape_wire import RefusalError, RuleError
from open_spiel.python import observation

CHANCE = int(pyspiel.PlayerId.CHANCE)
BOTH = int(pyspiel.PlayerId.SIMULTANEOUS)
OVER = int(pyspiel.PlayerId.TERMINAL)
MAX_PLANES = 4
PLAYING = {"new_initial_state", "_legal_actions", "_apply_action", "chance_outcomes", "is_terminal", "returns"}
"""The methods that hold the rules of a game written in Python."""
SAMPLERS = {kind.short_name for kind in pyspiel.registered_games() if "rng_seed" in kind.parameter_specification}


def load(name: str) -> Any:
    if "python_" in name or name.partition("(")[0] not in pyspiel.registered_names():
        importlib.import_module("open_spiel.python.games")
    try:
        game = pyspiel.load_game(name)
    except pyspiel.SpielError as error:
        raise RefusalError("OpenSpiel says: " + str(error).splitlines()[0].split(" Available games")[0]) from error
    if game.get_type().dynamics == pyspiel.GameType.Dynamics.MEAN_FIELD:
        raise RefusalError("this is a mean-field game, and Gamescape needs one with players")
    if game.num_players() < 2:
        raise RefusalError("the game has one player, and Gamescape needs two")
    return game


def _reseeded(parameters: dict[str, Any], seed: int) -> dict[str, Any]:
    """The parameters with a new seed for each game, nested ones too, that samples chance from its own generator."""
    changed = {key: _reseeded(value, seed) if isinstance(value, dict) else value for key, value in parameters.items()}
    if parameters.get("name") in SAMPLERS:
        changed["rng_seed"] = seed ^ max(0, parameters.get("rng_seed", 0))
    elif parameters.get("name") == "hanabi" and parameters.get("random_start_player"):
        changed["seed"] = seed ^ max(0, parameters.get("seed", 0))
    return changed


def _observer(game: Any) -> Any:
    """That of the information-state tensor, or else of the observation tensor. Some games declare one and lack it."""
    kind = game.get_type()
    for declared, recall in (
        (kind.provides_information_state_tensor, observation.INFO_STATE_OBS_TYPE),
        (kind.provides_observation_tensor, None),
    ):
        observer = observation.make_observation(game, recall) if declared else None
        if observer is not None and observer.tensor is not None:
            return observer
    return None


def _shape(observer: Any) -> list[int]:
    """OpenSpiel puts a board's planes first. The shape is kept only where they are few."""
    if observer is None:
        return []
    shapes = [part.shape for part in observer.dict.values()]
    if len(shapes) == 1 and len(shapes[0]) == 3 and shapes[0][0] <= MAX_PLANES < shapes[0][2]:
        return list(shapes[0])
    return [len(observer.tensor)] if len(observer.tensor) else []


class SpielBatch(Batch):
    """A network sees the information-state tensor, or the observation tensor of a game that has none."""

    def __init__(self, name: str) -> None:
        self.game = load(name)
        kind = self.game.get_type()
        self.observer = _observer(self.game)
        self.width = 0 if self.observer is None else len(self.observer.tensor)
        self.actions = self.game.num_distinct_actions()
        super().__init__(
            [Spaces(_shape(self.observer), sizes=[self.actions])] * self.game.num_players(),
            kind.utility in (kind.Utility.ZERO_SUM, kind.Utility.CONSTANT_SUM),
        )
        self.declared = {"maxSteps": min(max(0, self.game.max_game_length()), 2**30)}
        self.code = partial(digest, PLAYING, [type(self.game)], {})
        self._pays_early = kind.reward_model == kind.RewardModel.REWARDS
        self._parameters = pyspiel.game_parameters_from_string(name)
        self.samples = _reseeded(self._parameters, 1) != _reseeded(self._parameters, 2)
        self._states: dict[int, Any] = {}
        self._seeds: Sequence[int] = []
        self._draws: dict[int, random.Random] = {}

    def prepare(self, seeds: Sequence[int]) -> None:
        self._seeds = seeds
        self._states.clear()
        self._draws.clear()

    def reset(self, episode: int, seed: int) -> bool:
        game = self.game
        if self.samples:
            parameters = _reseeded(self._parameters, seed)
            game = pyspiel.load_game(parameters.pop("name"), parameters)
        self._states[episode] = game.new_initial_state()
        return self._run_to_decision(episode)

    def advance(self, episode: int, actions: Actions) -> bool:
        state = self._states[episode]
        player = state.current_player()
        if player == BOTH:
            state.apply_actions([int(own[episode]) for own in actions])
        else:
            state.apply_action(int(actions[player][episode]))
        return self._run_to_decision(episode)

    def _run_to_decision(self, episode: int) -> bool:
        state, base = self._states[episode], self.players * episode
        while (mover := state.current_player()) == CHANCE:
            # A game whose type is deterministic may still have chance nodes, as chess960 has.
            if episode not in self._draws:
                self._draws[episode] = random.Random(self._seeds[episode])
            outcomes, chances = zip(*state.chance_outcomes(), strict=True)
            state.apply_action(self._draws[episode].choices(outcomes, chances)[0])
        over = mover == OVER or state.is_terminal()
        if over or self._pays_early:
            self.payoffs[base : base + self.players] = state.returns()
        if over:
            return False
        for player in range(self.players) if mover == BOTH else (mover,):
            mask = bytearray(self.actions)
            try:
                for action in state.legal_actions(player) or [0]:
                    mask[action] = 1
            except IndexError:
                raise RuleError(
                    "actions are below num_distinct_actions()",
                    f"action {max(state.legal_actions(player))} is legal, and the game declares {self.actions}",
                    "correct the game's num_distinct_actions",
                ) from None
            self.seats.append(base + player)
            self.records += (self.tensor(state, player).tobytes(), mask)
        return True

    def tensor(self, state: Any, player: int) -> Any:
        assert self.observer is not None
        # An observer in Python may leave what it wrote for another episode.
        self.observer.tensor.fill(0)
        self.observer.set_from(state, player)
        return self.observer.tensor

    def describe(self, episode: int, player: int) -> tuple[str, dict[int, str]]:
        state, kind = self._states[episode], self.game.get_type()
        text = ""
        if kind.provides_observation_string:
            text = state.observation_string(player)
        elif kind.provides_information_state_string:
            text = state.information_state_string(player)
        return text, {action: state.action_to_string(player, action) for action in state.legal_actions(player)}

    def render(self, episode: int) -> dict[str, object]:
        return {"text": str(self._states[episode]).rstrip()}
