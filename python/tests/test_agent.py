from __future__ import annotations

import json
import pickle
from pathlib import Path

import gamescape
import numpy as np
import pytest
from conftest import BRIEF, CHECKOUT, processes_in
from games import Aim, Echo
from gymnasium import spaces
from gymnasium.utils.env_checker import check_env

pytestmark = pytest.mark.filterwarnings("ignore:.*WARN")


def test_an_agent_remembers_and_acts_in_the_games_own_forms(echo: gamescape.Run) -> None:
    env, agents = Echo(), {name: echo.agent(name, seed=1) for name in Echo.possible_agents}
    scores = []
    for seed in range(100):
        seen, infos = env.reset(seed)
        for agent in agents.values():
            agent.reset()
        while env.agents:
            actions = {name: agent.act(seen[name], infos[name]["action_mask"]) for name, agent in agents.items()}
            assert all(action in env.action_space(name) for name, action in actions.items())
            seen, rewards, _, _, infos = env.step(actions)
        scores.append(list(rewards.values()))
    assert np.mean(scores, axis=0).min() > 0.8


def test_an_agent_refuses_what_does_not_fit(echo: gamescape.Run) -> None:
    with pytest.raises(gamescape.BadInputError, match="lacks the key 'turn'"):
        echo.agent(0).act({"word": np.zeros(2)})
    with pytest.raises(gamescape.BadInputError, match="no seat 2; it has 0 to 1, or left, right"):
        echo.agent(2)
    with pytest.raises(gamescape.BadInputError, match="no member 'nobody'"):
        echo.agent(0, member="nobody")


def test_the_environment_passes_the_checker_and_survives_illegal_actions(echo: gamescape.Run) -> None:
    env = echo.as_gym("right")
    check_env(env, skip_render_check=True)
    assert env.action_space == spaces.MultiDiscrete([3, 2])
    _, info = env.reset(seed=3)
    assert info["action_mask"].tolist() == [1, 1, 0, 1, 1]
    assert env.step(np.array([2, 0]))[4]["illegal_action"]

    for seed in range(10):
        seen, _ = env.reset(seed=seed)
        said = {"say": -int(seen["word"].argmax()), "nod": 0}
        assert env.step(said)[1:4] == (0, False, False)
        assert env.step(said)[1:4] == (1, True, False)


def test_a_box_is_drawn_within_its_bounds_and_a_time_limit_truncates() -> None:
    run = gamescape.train(Aim(), iterations=0, settings=BRIEF)
    agent = pickle.loads(pickle.dumps(run.agent(0, seed=0)))
    actions = [agent.act(np.zeros(1)) for _ in range(100)]
    assert all(action in Aim.ACTS for action in actions)
    assert np.std(actions) > 0.05
    env = run.as_gym(0)
    env.reset()
    seen, reward, terminated, truncated, _ = env.step(np.array([[2.25]], np.float32))
    assert (seen.tolist(), reward, terminated, truncated) == ([1], 0.25, False, True)


def test_agents_earn_the_exact_value_of_a_built_in_game(tmp_path: Path) -> None:
    run = gamescape.load(CHECKOUT / "models/kuhn")
    agent, env, payoffs = run.agent(1, seed=0), run.as_gym(1), []
    check_env(env, skip_render_check=True)
    for _ in range(3000):
        (seen, info), over = env.reset(), False
        agent.reset()
        while not over:
            seen, reward, over, _, info = env.step(agent.act(seen, info["action_mask"]))
        payoffs.append(float(reward))
    env.close()
    # The second player wins 1/18 at an equilibrium, and a payoff's deviation is below 1.5.
    assert np.mean(payoffs) == pytest.approx(1 / 18, abs=4 * 1.5 / np.sqrt(3000))
    assert not processes_in(tmp_path)

    run.export("tabular", "kuhn.json")
    for entry in json.loads(Path("kuhn.json").read_text())["policy"]:
        if entry["player"] == 1:
            bets = [(agent.reset(), agent.act(entry["observation"]))[1] for _ in range(1000)]  # type: ignore[func-returns-value]
            assert np.mean(bets) == pytest.approx(entry["probabilities"][1], abs=0.06)
