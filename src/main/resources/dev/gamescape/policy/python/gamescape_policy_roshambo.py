"""The bots of the RoShamBo competitions, from OpenSpiel, as policies for rrps."""

from __future__ import annotations

import ctypes
import difflib
import sys
from typing import Any

import pyspiel
from gamescape_names import split
from gamescape_policy_forms import Bots, Rows
from gamescape_wire import RefusalError

THROWS = 1000
GROUPS = {"all": slice(None), "even": slice(0, None, 2), "odd": slice(1, None, 2)}


class RoshamboBots(Bots):
    """A shorter episode is the beginning of a match of 1,000 throws. Some bots have tables for no more."""

    def __init__(self, name: str, game: str) -> None:
        if not game.startswith("rrps(") or int(str(split(game)[2]["throws"])) > THROWS:
            raise RefusalError(f"the RoShamBo bots play rrps with at most {THROWS} throws, and the game is {game}")
        if not hasattr(pyspiel, "roshambo_bot_names"):
            raise RefusalError("this build of OpenSpiel lacks the RoShamBo bots; install its wheel from PyPI")
        known, wanted = sorted(pyspiel.roshambo_bot_names()), name.removeprefix("roshambo:")
        if wanted not in GROUPS and wanted not in known:
            near = difflib.get_close_matches(wanted, [*GROUPS, *known], 1)
            advice = f"did you mean {near[0]}?" if near else f"there are {', '.join([*GROUPS, *known])}"
            raise RefusalError(f"there is no such bot; {advice}")
        self._names = known[GROUPS[wanted]] if wanted in GROUPS else [wanted]
        super().__init__([f"roshambo:{bot}" for bot in self._names])
        self._game = pyspiel.load_game(f"repeated_game(stage_game=matrix_rps(),num_repetitions={THROWS})")
        self._libc = None if sys.platform == "win32" else ctypes.CDLL(None)

    def act(self, rows: Rows) -> Any:
        # The bots draw from libc's generator, which would otherwise give every worker the same numbers.
        if self._libc:
            self._libc.srandom(rows.seed)
        # The game is symmetric, so a bot may take itself for the first player in either seat.
        last_throws = rows.observations[:, :6].reshape(-1, 2, 3).argmax(axis=2).tolist()
        actions = []
        for episode, throws in zip(rows.episodes, last_throws, strict=True):
            if episode in rows.memory:
                bot, state = rows.memory[episode]
                state.apply_actions(throws)
            else:
                bot, state = pyspiel.make_roshambo_bot(0, self._names[rows.member]), self._game.new_initial_state()
                rows.memory[episode] = bot, state
            actions.append(bot.step(state))
        return actions
