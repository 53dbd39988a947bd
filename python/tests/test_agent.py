from __future__ import annotations

import json
import pickle
from pathlib import Path

import gamescape
import numpy as np
import pytest
from conftest import BRIEF, CHECKOUT, processes_in
from games import Aim, Echo, Numbered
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
    with pytest.raises(gamescape.BadInputError, match="NaN"):
        echo.agent(0).act({"word": np.array([np.nan, 0]), "turn": 0})
    with pytest.raises(gamescape.BadInputError, match="allows no action"):
        echo.agent(0).act({"word": np.zeros(2), "turn": 0}, {"say": np.zeros(3)})
    with pytest.raises(gamescape.BadInputError, match="no seat 2; it has 0 to 1, or left, right"):
        echo.agent(2)
    with pytest.raises(gamescape.BadInputError, match='unknown member "nobody"'):
        echo.agent(0, member="nobody")


def test_the_environment_passes_the_checker_and_an_illegal_action_loses(echo: gamescape.Run) -> None:
    env = echo.as_gym("right")
    check_env(env, skip_render_check=True)
    assert env.action_space == spaces.MultiDiscrete([3, 2])
    _, info = env.reset(seed=3)
    assert [part.tolist() for part in info["action_mask"]] == [[1, 1, 0], [1, 1]]
    assert env.action_space.sample(mask=info["action_mask"])[0] < 2
    _, reward, terminated, _, info = env.step(np.array([2, 0]))
    assert (reward, terminated, info["illegal_action"]) == (-1, True, True)
    for seed in range(10):
        seen, _ = env.reset(seed=seed)
        said = {"say": -int(seen["word"].argmax()), "nod": 0}
        assert env.step(said)[1:4] == (0, False, False)
        assert env.step(said)[1:4] == (1, True, False)


def test_a_game_in_rllibs_form_keeps_its_keys_and_leaves_the_global_generators_alone() -> None:
    run = gamescape.train(Numbered, iterations=0, settings=BRIEF)
    env = run.as_gym("b")
    np.random.seed(5)
    seen = [env.reset(seed=1)[0] for _ in range(2)]
    assert np.random.random() == np.random.RandomState(5).random()
    assert seen[0][7] == seen[1][7] != env.reset(seed=2)[0][7]
    action = run.agent("b").act(seen[0])
    assert env.step(action)[1:3] == (action[3], True)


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


def test_agents_earn_the_exact_value_of_a_built_in_game(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    # The JVM then prints on standard output, as it does under some containers' cgroups.
    monkeypatch.setenv("JAVA_OPTS", "-XX:TieredStopAtLevel=1 -Xlog:gc,gc+heap+exit:stdout")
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


def test_a_member_of_no_weight_gives_the_probabilities_of_its_exported_table() -> None:
    run = gamescape.train("kuhn", method="self-play", iterations=1, settings=BRIEF, progress=False)
    assert run.members.weight[0] == 0
    run.member(0).export("tabular", "first.json")
    for entry in json.loads(Path("first.json").read_text())["policy"]:
        agent = run.agent(entry["player"], member=0)
        assert agent.probabilities(entry["observation"]) == pytest.approx(entry["probabilities"], abs=1e-6)
    assert agent.probabilities(entry["observation"], [False, True]).tolist() == [0, 1]


def test_a_seat_plays_a_member_whose_id_the_other_seat_lacks() -> None:
    Path("table.json").write_text("[[3, 2, 1], [0, 0, 0]]")
    run = gamescape.train("table.json", method="alpha-psro", iterations=3, seed=3, progress=False)
    sizes = run.members.groupby("seat").size().tolist()
    assert sizes[0] < sizes[1]
    # Against the first row, which dominates, the last column is best.
    agent = run.agent(1, member=sizes[1] - 1)
    assert agent.probabilities([1]).tolist() == [0, 0, 1]
    with pytest.raises(gamescape.BadInputError, match="seat 0 has no member"):
        run.agent(0, member=sizes[1] - 1)
