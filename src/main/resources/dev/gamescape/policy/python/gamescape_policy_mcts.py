"""OpenSpiel's Monte Carlo tree search as a policy.

A policy is shown observations, and the search needs a state. So a history is looked for that would have shown the
player the same. Where moves are hidden there are several, and information-set MCTS searches some of them together:
the bot never knows more than its seat does.
"""

from __future__ import annotations

import random
from collections import deque
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pyspiel
from gamescape_names import split
from gamescape_policy_forms import Bots, FaultError, Rows
from gamescape_spiel_batch import SpielBatch
from gamescape_wire import RefusalError

DEFAULTS = {"simulations": 1000, "rollouts": 1, "exploration": 2.0}
MAX_MEMORY_MB = 1000
MAX_NODES = 300_000
WORLDS = 16


def _spiel_name(game: str) -> str:
    """OpenSpiel's game with the same rules and actions."""
    if game.startswith("openspiel:"):
        return game.removeprefix("openspiel:")
    name = game.partition("(")[0]
    known = {
        "kuhn": "kuhn_poker(players={players})",
        "leduc": "leduc_poker(players={players})",
        "liars-dice": "liars_dice(numdice={dice},dice_sides={sides})",
        "phantom-ttt": "phantom_ttt(gameversion={version})",
        "dark-hex": "dark_hex(board_size=3,gameversion={version[0]}dh)",
        "connect-four": "connect_four",
    }
    if name not in known:
        raise RefusalError(f"it plays an openspiel: game or one of {', '.join(known)}, and the game is {game}")
    given = {"players": 2} | split(game)[2]
    return known[name].format(version="abrupt" if given.get("abrupt") else "classical", **given)


def _settings(name: str) -> dict[str, Any]:
    bot, member, given = split(name.removeprefix("openspiel:"))
    if bot != "mcts" or member:
        raise RefusalError("OpenSpiel's only bot here is openspiel:mcts, as in openspiel:mcts(simulations=100)")
    for key, value in given.items():
        if key not in DEFAULTS:
            raise RefusalError(f"it has no parameter {key}; there are {', '.join(DEFAULTS)}")
        whole = isinstance(DEFAULTS[key], int)
        if not isinstance(value, int if whole else (int, float)) or not 0 < value < 2**31 - 1:
            raise RefusalError(f"{key} must be a {'whole ' * whole}number above 0, not {value}")
    return DEFAULTS | given


@dataclass
class _Episode:
    """What the player has seen at each decision and has done, and a state that agrees with it."""

    seen: list[object] = field(default_factory=list)
    actions: list[int] = field(default_factory=list)
    state: Any = None


class SearchBot(Bots):
    def __init__(self, name: str, game: str) -> None:
        super().__init__([name])
        self._settings = _settings(name)
        self._spiel = SpielBatch(_spiel_name(game))
        self._board = game == "connect-four"
        self.reads_states = self._spiel.observer is None
        kind = self._spiel.game.get_type()
        if kind.dynamics != kind.Dynamics.SEQUENTIAL or kind.reward_model != kind.RewardModel.TERMINAL:
            raise RefusalError("the search needs a game in which the players take turns, and are paid at the end")
        self._hidden = kind.information != kind.Information.PERFECT_INFORMATION

    def act(self, rows: Rows) -> Any:
        draws, actions = random.Random(rows.seed), []
        for row, number in enumerate(rows.episodes):
            episode = rows.memory.setdefault(number, _Episode())
            view = rows.states[row] if self.reads_states else (rows.observations[row] + 0).tobytes()
            episode.seen.append((view, np.flatnonzero(rows.masks[row]).tolist()))
            state = None if episode.state is None else self._find(episode, episode.state, rows.player, draws)
            state = state or self._world(episode, rows.player, draws)
            action = self._search(episode, state, draws)
            episode.actions.append(action)
            episode.state = state.child(action)
            actions.append(action)
            self.heartbeat()
        return actions

    def _search(self, episode: _Episode, state: Any, draws: random.Random) -> int:
        seed, game, settings = draws.getrandbits(31), self._spiel.game, self._settings
        # The first simulation only evaluates the root, and leaves it with no move to choose.
        simulations = max(2, settings["simulations"])
        if not self._hidden:
            evaluator = pyspiel.RandomRolloutEvaluator(settings["rollouts"], seed)
            bot = pyspiel.MCTSBot(
                game, evaluator, settings["exploration"], simulations, MAX_MEMORY_MB, True, seed, False
            )
            return int(bot.step(state))
        from open_spiel.python.algorithms import ismcts, mcts

        generator = np.random.RandomState(seed)
        bot = ismcts.ISMCTSBot(
            game,
            mcts.RandomRolloutEvaluator(settings["rollouts"], generator),
            settings["exploration"],
            simulations,
            max_world_samples=WORLDS,
            random_state=generator,
            use_observation_string=not game.get_type().provides_information_state_string,
        )
        player, key = state.current_player(), bot.get_state_key(state)

        def resample(*_: object) -> Any:
            # A tensor may tell less than the string by which the search knows its root.
            world = self._world(episode, player, draws)
            return world if bot.get_state_key(world) == key else state.clone()

        bot.set_resampler(resample)
        return int(bot.step(state))

    def _world(self, episode: _Episode, player: int, draws: random.Random) -> Any:
        state = self._find(episode, None, player, draws)
        if state is None:
            raise FaultError(
                f"found no state that agrees with what the player has seen, in up to {MAX_NODES} tries; "
                + ("this game hides too much from it" if self._hidden else "too much happens between its turns")
            )
        return state

    def _find(self, episode: _Episode, start: Any, player: int, draws: random.Random) -> Any:
        """In random order, from the state after the player's last action or else from the beginning.

        Where nothing is hidden, a turn may go on without end, as in pig. There the search is breadth first, and visits
        each position once.
        """
        root = self._spiel.game.new_initial_state() if start is None else start
        lines = deque([(iter([root]), 0 if start is None else len(episode.actions))])
        end, visited = -1 if self._hidden else 0, set()
        for _ in range(MAX_NODES):
            if not lines:
                break
            children, decision = lines[end]
            state = next(children, None)
            if state is None:
                del lines[end]
            elif state.current_player() != player:
                position = self._hidden or (decision, state.current_player(), str(state), *state.legal_actions())
                if self._hidden or position not in visited:
                    visited.add(position)
                    lines.append((map(state.child, _shuffled(state, draws)), decision))
            elif (self._view(state, player), state.legal_actions()) == episode.seen[decision]:
                if decision == len(episode.actions):
                    return state
                lines.append((iter([state.child(episode.actions[decision])]), decision + 1))
        self.heartbeat()
        return None

    def _view(self, state: Any, player: int) -> object:
        if self.reads_states:
            return state.information_state_string(player)
        if self._board:
            cells = np.array(list("".join(str(state).split())))
            return np.stack([cells == "xo"[player], cells == "ox"[player]], axis=1).astype("<f4").tobytes()
        return (self._spiel.tensor(state, player) + 0).astype("<f4").tobytes()


def _shuffled(state: Any, draws: random.Random) -> list[int]:
    """The moves in random order, in which a likelier outcome of chance tends to come sooner."""
    if state.is_terminal():
        return []
    weighted = state.chance_outcomes() if state.is_chance_node() else [(move, 1) for move in state.legal_actions()]
    return [move for _, move in sorted((draws.expovariate(weight), move) for move, weight in weighted if weight > 0)]
