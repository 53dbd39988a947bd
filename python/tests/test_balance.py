from __future__ import annotations

import gamescape
from conftest import BRIEF, CHECKOUT


def test_balance_gives_the_matchups_also_of_a_loaded_run() -> None:
    game = f"pettingzoo:{CHECKOUT / 'examples' / 'duelists.py'}"
    run = gamescape.balance(game, options=["squire", "giant"], iterations=1, settings=BRIEF, out="run", progress=False)
    for result in (run, gamescape.load("run")):
        # The squire starts 3 health behind and deals the least damage, so even random play loses.
        assert result.dominant == "giant"
        assert list(result.pick_rates) == [0, 1]
        assert result.payoffs.to_numpy()[1, 0] > 0.7
        assert list(result.payoffs.index) == ["squire", "giant"]
