from __future__ import annotations

from typing import Any, ClassVar

import gamescape
from conftest import BRIEF
from games import Echo


class Chorus(Echo):
    metadata: ClassVar[dict[str, Any]] = {"teams": [["left", "right"]]}


def test_a_declared_team_has_one_network_that_plays_in_each_seat() -> None:
    run = gamescape.train(Chorus, iterations=1, settings={**BRIEF, "meta.solver": "newest"}, progress=False)
    first, second = (run.path / f"policies/player{seat}-0001.safetensors" for seat in range(2))
    assert first.read_bytes() == second.read_bytes()

    seen, infos = Chorus().reset(seed=0)
    left, right = (run.agent(name, seed=1) for name in ("left", "right"))
    for agent in (left, right):
        agent.reset()
        assert agent.act(seen["left"], infos["left"]["action_mask"])["say"] in (-1, 0)
